/*
 * The model's interface. The input is a configuration and then calls, good and bad, which go to two
 * chips. One is watched in every way, so it takes each edge and each event in turn. The other only
 * reports, and is free to take every short cut. Nothing that shows may differ between them.
 */
#include <string.h>

#include "fuzz.h"

enum {
    MAX_CALLS = 200,
    MAX_BYTES = 32,
    MAX_CHANGES = 300, /* in one call; the watched chip then finishes it unwatched */
    RAM_CELLS = 356
};

typedef struct {
    const uint8_t *at;
    const uint8_t *end;
} input;

typedef struct {
    segsim_chip chip;
    uint64_t reports; /* a sum of digests, since those of a long advance come in any order */
    uint64_t answers; /* a digest of what SDO said */
    unsigned changes;
    segsim_outputs told;
} twin;

#define PICK(from, array) ((array)[take(from) % SG_COUNT(array)])

static uint8_t take(input *from)
{
    return from->at < from->end ? *from->at++ : 0;
}

static uint64_t digest(uint64_t sum, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        sum = (sum ^ ((const uint8_t *)data)[i]) * UINT64_C(0x100000001B3);
    }
    return sum;
}

/* ---- Watching ---- */

static bool same_levels(const segsim_outputs *a, const segsim_outputs *b)
{
    return memcmp(a->level, b->level, sizeof a->level) == 0 && a->drive_uv == b->drive_uv &&
           a->slave_drive_uv == b->slave_drive_uv && a->vdd_uv == b->vdd_uv &&
           a->vlcd_uv == b->vlcd_uv;
}

static void on_input(void *user, int64_t time_ns, segsim_input pin, bool level)
{
    twin *self = user;

    require(time_ns == segsim_time(&self->chip));
    require(segsim_set_input(&self->chip, time_ns, pin, !level) == SEGSIM_ERROR_BUSY);
}

static void on_outputs(void *user, const segsim_outputs *before, const segsim_outputs *after)
{
    twin *self = user;

    require(same_levels(before, &self->told) && !same_levels(before, after));
    require(after->time_ns >= self->told.time_ns && after->time_ns == segsim_time(&self->chip));
    self->told = *after;

    if (++self->changes == MAX_CHANGES) {
        require(segsim_observe(&self->chip, NULL) == SEGSIM_OK);
    }
}

static void on_decoded(void *user, const segsim_decoded *decoded)
{
    (void)user;
    require(decoded->kind != SEGSIM_DECODED_COMMAND || is_plain_text(decoded->text));
}

static void on_report(void *user, const segsim_report *report)
{
    twin *self = user;

    require(report->time_ns >= 0 && report->time_ns <= segsim_time(&self->chip));
    require(segsim_describe_rule(report->rule) != NULL && is_plain_text(report->message));
    self->reports += digest((uint64_t)report->time_ns, report->message, strlen(report->message));
}

static void watch(twin *self)
{
    const segsim_observer observer = {self, on_input, on_outputs, on_decoded, on_report};

    require(segsim_observe(&self->chip, &observer) == SEGSIM_OK);
    segsim_read_outputs(&self->chip, &self->told);
}

/* ---- Driving ---- */

/* Mostly a little later, but also far later, at the end of time and in the past. */
static int64_t take_time(input *from, const segsim_chip *chip)
{
    static const int64_t UNITS[] = {
        0, 1, 10, 1000, 30000, 500000, 500000, SEGSIM_SECOND, SEGSIM_MAX_TIME / 255, -1};
    const int64_t unit = PICK(from, UNITS);
    const int64_t count = take(from);

    if (unit == 0 && count > 128) {
        return SEGSIM_MAX_TIME - (UINT8_MAX - count) * SEGSIM_MS;
    }
    return segsim_time(chip) + unit * count;
}

static segsim_status transfer(twin *self, input *from, bool selects)
{
    static const uint32_t PERIODS[] = {1000, 4000, 250, 249, 320, 321, 3, 2, 1, 70001, UINT32_MAX};
    static const uint8_t MODES[] = {0, 0, 3, 3, 1, 2, 4};
    segsim_spi spi = segsim_default_spi(segsim_read_config(&self->chip).part);
    uint8_t out[MAX_BYTES];
    uint8_t in[MAX_BYTES] = {0};

    spi.period_ns = PICK(from, PERIODS);
    spi.mode = PICK(from, MODES);

    const size_t bits = take(from);
    for (size_t i = 0; i < (bits + 7) / 8; i++) {
        out[i] = take(from);
    }

    const segsim_status status = (selects ? segsim_send : segsim_shift)(
        &self->chip, &spi, out, spi.period_ns % 2 == 0 ? in : NULL, bits);
    self->answers = digest(self->answers, in, sizeof in);
    return status;
}

static segsim_status call(twin *self, input *from)
{
    static const uint32_t HZ[] = {0, 1, 29000, 600000, 4000001, SEGSIM_MAX_HZ, SEGSIM_MAX_HZ + 1};
    static const uint32_t MILLIVOLTS[] = {
        3300, 5000, 0, 1, 1100, 1800, 2700, SEGSIM_MAX_MILLIVOLTS, UINT32_MAX};
    static const int64_t SPANS[] = {0, 1, 40, SEGSIM_MS, SEGSIM_MAX_TIME, INT64_MAX, -1};
    segsim_chip *chip = &self->chip;
    const uint8_t choice = take(from);
    const bool flag = (choice & 0x10) != 0;
    const segsim_input pin = (segsim_input)(choice >> 5);

    if (choice % 16 < 5) {
        return transfer(self, from, choice % 16 != 4);
    }

    const int64_t time_ns = take_time(from, chip);
    switch (choice % 16) {
    case 5:
        return segsim_advance(chip, time_ns);
    case 6:
        return segsim_set_clock(chip, time_ns, PICK(from, HZ));
    case 7: {
        const uint32_t millivolts = PICK(from, MILLIVOLTS);
        return segsim_set_supply(chip, time_ns, (segsim_supply)(pin % 3), millivolts,
                                 PICK(from, SPANS));
    }
    case 8:
        return segsim_set_key(chip, time_ns, take(from) % 32, flag);
    case 9: {
        bool level = false;
        const segsim_status status = segsim_sample_sdo(chip, time_ns, &level);

        self->answers = digest(self->answers, &level, sizeof level);
        return status;
    }
    case 10:
        return segsim_preset_input(chip, pin, flag);
    case 11:
        return flag ? segsim_finish(chip) : segsim_set_uncertainty(chip, PICK(from, SPANS));
    default:
        return segsim_set_input(chip, time_ns, pin, flag);
    }
}

/* ---- Comparing ---- */

static void compare_pins(const twin *watched, const twin *quick)
{
    segsim_outputs a;
    segsim_outputs b;

    segsim_read_outputs(&watched->chip, &a);
    segsim_read_outputs(&quick->chip, &b);
    require(a.time_ns == b.time_ns && same_levels(&a, &b) && same_levels(&a, &watched->told));
    require(watched->answers == quick->answers);
    require(watched->reports == quick->reports);
}

/* Nothing changes before the next event: not at its last moment, nor at one on the way. */
static void check_next_event(const segsim_chip *chip)
{
    const int64_t event_ns = segsim_next_event(chip);
    const int64_t last_ns = event_ns <= SEGSIM_MAX_TIME ? event_ns - 1 : SEGSIM_MAX_TIME;
    segsim_chip copy = *chip;
    segsim_outputs now;
    segsim_outputs later;

    require(event_ns > segsim_time(chip));
    segsim_observe(&copy, NULL);
    segsim_read_outputs(chip, &now);

    for (int64_t part = 3; part > 0; part -= 2) {
        segsim_advance(&copy, now.time_ns + (last_ns - now.time_ns) / part);
        segsim_read_outputs(&copy, &later);
        require(same_levels(&now, &later));
    }
}

static void compare_contents(const segsim_chip *a, const segsim_chip *b)
{
    segsim_register each[2];

    for (int i = 0; segsim_register_at(a, i, &each[0]) == SEGSIM_OK; i++) {
        require(segsim_register_at(b, i, &each[1]) == SEGSIM_OK && each[0].value == each[1].value);
    }
    for (int n = 0; n < 3 * RAM_CELLS; n++) {
        segsim_cell cell[2] = {{0}};

        segsim_read_ram(a, (segsim_ram)(n % 3), n / 3, &cell[0]);
        segsim_read_ram(b, (segsim_ram)(n % 3), n / 3, &cell[1]);
        require(cell[0].value == cell[1].value && cell[0].written == cell[1].written);
    }
    for (int pin = -1; pin <= segsim_pin_count(a); pin++) {
        const int common = pin % SEGSIM_MAX_COMMONS;

        require(segsim_read_segment(a, common, pin).lit == segsim_read_segment(b, common, pin).lit);
        require(segsim_describe_pin(a, pin).function == segsim_describe_pin(b, pin).function);
    }
    require(segsim_read_state(a).on == segsim_read_state(b).on);
    require(segsim_read_state(a).frame_hz == segsim_read_state(b).frame_hz);
}

static segsim_config take_config(input *from)
{
    static const uint32_t OSC_HZ[] = {0, 0, 0, 1, 7, 1000003, SEGSIM_MAX_HZ};
    segsim_config config = {.part = (segsim_part)(take(from) % SEGSIM_PART_COUNT)};
    const uint8_t options = take(from);
    const bool ccb = config.part == SEGSIM_BU97540KV;

    config.osc_hz = PICK(from, OSC_HZ);
    config.commit_on_falling = !ccb && (options & 1) != 0;
    config.slave = ccb && (options & 1) != 0;
    config.swap_duty_codes = ccb && (options & 2) != 0;
    config.no_key_diodes = ccb && (options & 4) != 0;
    return config;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input from = {data, data + size};
    segsim_config config = take_config(&from);
    twin watched = {0};
    twin quick = {0};

    config.observer = (segsim_observer){.user = &quick, .on_report = on_report};
    require(segsim_init(&quick.chip, &config) == SEGSIM_OK);
    watched.chip = quick.chip;
    watch(&watched);

    for (int calls = 0; calls < MAX_CALLS && from.at < from.end; calls++) {
        const segsim_chip before = quick.chip;
        input again = from;

        watched.changes = 0;
        const segsim_status status = call(&quick, &from);
        require(call(&watched, &again) == status);
        require(status == SEGSIM_OK ||
                memcmp(before.opaque, quick.chip.opaque, sizeof before.opaque) == 0);

        if (watched.changes == MAX_CHANGES) {
            watched.reports = quick.reports;
            watch(&watched);
        }
        compare_pins(&watched, &quick);
        check_next_event(calls % 2 == 0 ? &quick.chip : &watched.chip);
    }

    compare_contents(&watched.chip, &quick.chip);
    return 0;
}
