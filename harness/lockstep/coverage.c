#include "lockstep/coverage.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

/* The chips that a goal applies to. */
enum {
    BU97981 = 1,
    BU97931 = 2,
    BU97540 = 4,
    SLAVE = 8,
    WIRE3 = BU97981 | BU97931,
    ALL = WIRE3 | BU97540
};

typedef enum {
    COMMAND, /* its decoded text starts with these words */
    RULE,
    EVENT,
    MODE, /* a register's value, during a wait of a frame and of `ticks`, with the display on */
    SLEEP /* the same, with the display on or off, for `ticks` alone */
} goal_kind;

typedef struct {
    unsigned chips;
    goal_kind kind;
    const char *name;
    uint8_t first; /* of the values; the last one stands for all above it too */
    uint8_t last;
    uint16_t ticks;
} goal;

/* Events come first in the table, so that they can be counted by number. */
enum {
    BURST,
    EDGE_TRANSFER,
    SCL_IDLE,
    MID_FRAME,
    CLOCK_FREQUENCY,
    CLOCK_EDGE,
    POWER_ON,
    ODD_OSCILLATOR,
    INHIBIT,
    COMMIT_FALLING,
    SWAP_DUTY,
    NO_DIODES,
    KEY_PRESS,
    KEY_REQUEST
};

#define EVENT_GOAL(id, chips, name, last) [id] = {chips, EVENT, name, 0, last, 0}
#define COMMAND_GOAL(chips, name)     \
    {                                 \
        chips, COMMAND, name, 0, 0, 0 \
    }
#define RULE_GOAL(chips, id)     \
    {                            \
        chips, RULE, id, 0, 0, 0 \
    }

static const goal GOALS[] = {
    EVENT_GOAL(BURST, ALL, "sent as whole bytes", 0),
    EVENT_GOAL(EDGE_TRANSFER, ALL, "sent edge by edge", 0),
    EVENT_GOAL(SCL_IDLE, ALL, "SCL's idle level", 1),
    EVENT_GOAL(MID_FRAME, ALL, "mode set in mid-frame", 0),
    EVENT_GOAL(CLOCK_FREQUENCY, ALL, "clock as a frequency", 0),
    EVENT_GOAL(CLOCK_EDGE, ALL, "clock as edges", 0),
    EVENT_GOAL(POWER_ON, ALL, "power cycle", 0),
    EVENT_GOAL(ODD_OSCILLATOR, ALL, "odd oscillator", 0),
    EVENT_GOAL(INHIBIT, BU97981, "INHb low", 0),
    EVENT_GOAL(COMMIT_FALLING, WIRE3, "--commit-falling", 0),
    EVENT_GOAL(SWAP_DUTY, BU97540, "--swap-duty", 0),
    EVENT_GOAL(NO_DIODES, BU97540, "--no-diodes", 0),
    EVENT_GOAL(KEY_PRESS, BU97540, "key press", 0),
    EVENT_GOAL(KEY_REQUEST, BU97540, "key request, by SA", 1),

    COMMAND_GOAL(WIRE3, "MODESET"),
    COMMAND_GOAL(WIRE3, "DISCTL"),
    COMMAND_GOAL(WIRE3, "ADSET"),
    COMMAND_GOAL(WIRE3, "BLKSET"),
    COMMAND_GOAL(WIRE3, "BLKADSET"),
    COMMAND_GOAL(BU97981, "OUTSET1"),
    COMMAND_GOAL(BU97981, "OUTSET2"),
    COMMAND_GOAL(BU97931, "OUTSET"),
    COMMAND_GOAL(BU97981, "PWM1SET"),
    COMMAND_GOAL(BU97981, "PWM2SET"),
    COMMAND_GOAL(BU97931, "PWMSET"),
    COMMAND_GOAL(WIRE3, "APOFF"),
    COMMAND_GOAL(WIRE3, "APON"),
    COMMAND_GOAL(WIRE3, "SWRST"),
    COMMAND_GOAL(WIRE3, "NORON"),
    COMMAND_GOAL(WIRE3, "OSCSET"),
    COMMAND_GOAL(BU97981, "REGSET"),
    COMMAND_GOAL(WIRE3, "GPOSET"),
    COMMAND_GOAL(WIRE3, "RAMWR"),
    COMMAND_GOAL(WIRE3, "BLKWR"),
    COMMAND_GOAL(BU97540, "master DD=00"),
    COMMAND_GOAL(BU97540, "master DD=01"),
    COMMAND_GOAL(BU97540, "master DD=10"),
    COMMAND_GOAL(BU97540, "master DD=11"),
    COMMAND_GOAL(SLAVE, "slave DD=00"),
    COMMAND_GOAL(SLAVE, "slave DD=01"),
    COMMAND_GOAL(SLAVE, "slave DD=10"),
    COMMAND_GOAL(SLAVE, "slave DD=11"),
    COMMAND_GOAL(BU97540, "key read"),

    RULE_GOAL(WIRE3, "partial-byte"),
    RULE_GOAL(WIRE3, "incomplete-command"),
    RULE_GOAL(WIRE3, "unknown-command"),
    RULE_GOAL(WIRE3, "stray-data"),
    RULE_GOAL(WIRE3, "address-range"),
    RULE_GOAL(WIRE3, "parameter-range"),
    RULE_GOAL(WIRE3, "commit-edge"),
    RULE_GOAL(ALL, "reserved-bits"),
    RULE_GOAL(BU97540, "word-length"),
    RULE_GOAL(BU97540, "read-without-request"),

    {WIRE3, MODE, "MODESET", 8, 15, 0},
    {WIRE3, MODE, "DISCTL", 0, 15, 0},
    {WIRE3, MODE, "BLKSET", 4, 7, 25600},
    {WIRE3, MODE, "OSCSET", 0, 3, 4095},
    {WIRE3, MODE, "APON", 0, 1, 0},
    {WIRE3, MODE, "APOFF", 0, 1, 0},
    {BU97981, MODE, "OUTSET1", 0, 17, 0},
    {BU97981, MODE, "OUTSET2", 0, 7, 4095},
    {BU97981, MODE, "REGSET", 0, 7, 0},
    {BU97931, MODE, "OUTSET", 0, 5, 0},
    {BU97540, MODE, "DT", 0, 3, 0},
    {BU97540, MODE, "DR", 0, 1, 0},
    {BU97540, MODE, "FL", 0, 1, 0},
    {BU97540, MODE, "FC", 0, 15, 0},
    {BU97540, MODE, "CT", 0, 15, 0},
    {BU97540, MODE, "SC", 0, 1, 0},
    {BU97540, MODE, "OC", 0, 1, 0},
    {BU97540, MODE, "SS", 0, 1, 0},
    {BU97540, MODE, "KM", 0, 7, 0},
    {BU97540, MODE, "P", 0, 10, 0},
    {BU97540, MODE, "PF", 0, 16, 0},
    {BU97540, SLEEP, "BU", 0, 7, 9840},
    {SLAVE, MODE, "SLAVE_DT", 0, 3, 0},
    {SLAVE, MODE, "SLAVE_DR", 0, 1, 0},
    {SLAVE, MODE, "SLAVE_FL", 0, 1, 0},
    {SLAVE, MODE, "SLAVE_SSC", 0, 1, 0},
    {SLAVE, MODE, "SLAVE_OC", 0, 1, 0},
    {SLAVE, MODE, "SLAVE_BU", 0, 1, 0},
};

_Static_assert(SG_COUNT(GOALS) <= SG_MAX_GOALS, "every goal needs its counts");

/* ---- Counting ---- */

static bool applies(const sg_coverage *coverage, size_t index, goal_kind kind)
{
    return GOALS[index].kind == kind && (GOALS[index].chips & coverage->chips) != 0;
}

static uint32_t read_register(const sg_coverage *coverage, const char *name)
{
    uint32_t value = 0;

    segsim_read_register(&coverage->rig->chip, name, &value);
    return value;
}

static void count_modes(sg_coverage *coverage, int64_t quiet_ns)
{
    const segsim_chip *chip = &coverage->rig->chip;
    const segsim_state state = segsim_read_state(chip);
    const double seconds = (double)quiet_ns / (double)SEGSIM_SECOND;
    const bool framed = state.on && seconds * state.frame_hz >= 1;

    for (size_t i = 0; i < SG_COUNT(GOALS); i++) {
        const goal *each = &GOALS[i];

        if (((framed && applies(coverage, i, MODE)) || applies(coverage, i, SLEEP)) &&
            seconds * segsim_read_config(chip).osc_hz >= each->ticks) {
            const uint32_t value = read_register(coverage, each->name);

            coverage->counts[i][value < each->last ? value : each->last]++;
        }
    }
}

/* Stands for the duty and frame rate that are written. */
static uint32_t written_mode(const sg_coverage *coverage)
{
    if ((coverage->chips & WIRE3) != 0) {
        return read_register(coverage, "DISCTL");
    }
    return read_register(coverage, "DT") << 4 | read_register(coverage, "FC");
}

static void count_selection(sg_coverage *coverage)
{
    const segsim_chip *chip = &coverage->rig->chip;
    const bool on = segsim_read_state(chip).on;
    const uint32_t mode = written_mode(coverage);

    coverage->counts[coverage->in_burst ? BURST : EDGE_TRANSFER][0]++;
    coverage->counts[SCL_IDLE][segsim_read_input(chip, SEGSIM_SCL)]++;
    coverage->counts[MID_FRAME][0] += on && coverage->was_on && mode != coverage->mode;
    coverage->was_on = on;
    coverage->mode = mode;
}

static void count_input(sg_coverage *coverage, segsim_input input, bool level)
{
    coverage->counts[INHIBIT][0] += input == SEGSIM_INHB && !level;
    coverage->counts[CLOCK_EDGE][0] += input == SEGSIM_CLKIN;
    if (input == SEGSIM_CSB && level == ((coverage->chips & BU97540) != 0)) {
        count_selection(coverage);
    }
}

static void on_stimulus(void *user, const sg_stimulus *stimulus)
{
    sg_coverage *coverage = user;

    switch (stimulus->kind) {
    case SG_WAIT:
        count_modes(coverage, stimulus->time_ns - coverage->quiet_since_ns);
        break;
    case SG_INPUT:
        count_input(coverage, (segsim_input)stimulus->id, stimulus->value != 0);
        break;
    case SG_CLOCK:
        coverage->counts[CLOCK_FREQUENCY][0] += stimulus->value != 0;
        break;
    case SG_SUPPLY:
        coverage->counts[POWER_ON][0] += !segsim_read_state(&coverage->rig->chip).powered;
        break;
    case SG_KEY:
        coverage->counts[KEY_PRESS][0] += stimulus->value != 0;
        break;
    default:
        break;
    }
    coverage->quiet_since_ns = stimulus->time_ns;
}

static void on_burst(void *user, const sg_burst *burst)
{
    sg_coverage *coverage = user;

    coverage->in_burst = burst != NULL;
}

static void on_decoded(void *user, const segsim_decoded *decoded)
{
    sg_coverage *coverage = user;

    if (decoded->kind != SEGSIM_DECODED_COMMAND) {
        return;
    }
    if (sg_after_prefix(decoded->text, "key read:") != NULL) {
        coverage->counts[KEY_REQUEST][read_register(coverage, "SA")]++;
    }

    for (size_t i = 0; i < SG_COUNT(GOALS); i++) {
        const char *rest =
            applies(coverage, i, COMMAND) ? sg_after_prefix(decoded->text, GOALS[i].name) : NULL;

        coverage->counts[i][0] += rest != NULL && strstr(rest, "cancelled") == NULL;
    }
}

static void on_report(void *user, const segsim_report *report)
{
    sg_coverage *coverage = user;
    const char *id = segsim_describe_rule(report->rule)->id;

    for (size_t i = 0; i < SG_COUNT(GOALS); i++) {
        coverage->counts[i][0] += applies(coverage, i, RULE) && strcmp(id, GOALS[i].name) == 0;
    }
}

void sg_coverage_listen(sg_coverage *coverage, sg_rig *rig)
{
    const segsim_config config = segsim_read_config(&rig->chip);

    if (config.part == SEGSIM_BU97540KV) {
        coverage->chips = config.slave ? BU97540 | SLAVE : BU97540;
    } else {
        coverage->chips = config.part == SEGSIM_BU97931FV ? BU97931 : BU97981;
    }

    coverage->counts[ODD_OSCILLATOR][0] += config.osc_hz != rig->part->osc_hz;
    coverage->counts[COMMIT_FALLING][0] += config.commit_on_falling;
    coverage->counts[SWAP_DUTY][0] += config.swap_duty_codes;
    coverage->counts[NO_DIODES][0] += config.no_key_diodes;

    coverage->rig = rig;
    coverage->quiet_since_ns = 0;
    coverage->was_on = false;
    coverage->listener = (sg_listener){
        .user = coverage,
        .on_stimulus = on_stimulus,
        .on_burst = on_burst,
        .on_decoded = on_decoded,
        .on_report = on_report,
    };
    sg_rig_listen(rig, &coverage->listener);
}

/* ---- Printing ---- */

/* Returns how many of its values were missed. */
static unsigned print_goal(const goal *each, const uint64_t *counts, FILE *stream)
{
    unsigned missed = 0;

    fprintf(stream, "  %-22s", each->name);
    for (unsigned value = each->first; value <= each->last; value++) {
        fprintf(stream, each->last != 0 ? " %u:" : " ", value);
        fprintf(stream, counts[value] != 0 ? "%" PRIu64 : "MISSED", counts[value]);
        missed += counts[value] == 0;
    }

    fputc('\n', stream);
    return missed;
}

bool sg_coverage_print(const sg_coverage *coverage, FILE *stream)
{
    static const char *const HEADINGS[] = {
        [COMMAND] = "Commands:\n",
        [RULE] = "Mistakes:\n",
        [EVENT] = "Stimulus:\n",
        [MODE] = "Modes, as value:times left running:\n",
        [SLEEP] = "",
    };
    unsigned goals = 0;
    unsigned missed = 0;

    for (goal_kind kind = COMMAND; kind <= SLEEP; kind++) {
        fputs(HEADINGS[kind], stream);
        for (size_t i = 0; i < SG_COUNT(GOALS); i++) {
            if (applies(coverage, i, kind)) {
                goals += 1U + GOALS[i].last - GOALS[i].first;
                missed += print_goal(&GOALS[i], coverage->counts[i], stream);
            }
        }
    }

    fprintf(stream, "Reached %u of %u goals.\n", goals - missed, goals);
    return missed == 0;
}
