/* The bench's instruments. */
#include <math.h>
#include <string.h>

#include "bench.h"

int pin_named(const bench *b, const char *name)
{
    const int pin = segsim_find_pin(&b->chip, name);

    if (pin < 0) {
        fail_msg("there is no pin %s", name);
    }
    return pin;
}

uint32_t register_named(const bench *b, const char *name)
{
    uint32_t value = 0;

    check_text(name, segsim_status_text(segsim_read_register(&b->chip, name, &value)), "no error");
    return value;
}

double volts(const bench *b, const char *pin)
{
    segsim_outputs outputs;

    segsim_read_outputs(&b->chip, &outputs);
    return segsim_volts(&outputs, pin_named(b, pin));
}

const char *levels(const bench *b, const char *pins)
{
    static char text[TEXT_SIZE];
    char names[TEXT_SIZE] = "";
    segsim_outputs outputs;

    segsim_read_outputs(&b->chip, &outputs);
    append(names, "%s", pins);
    text[0] = '\0';
    for (const char *name = strtok(names, " "); name != NULL; name = strtok(NULL, " ")) {
        append(text, "%c", "0123hLDz"[outputs.level[pin_named(b, name)]]);
    }
    return text;
}

const char *trace(bench *b, const char *pin, int64_t first, int64_t step, int count)
{
    static char text[TEXT_SIZE];
    const segsim_chip before = b->chip;

    text[0] = '\0';
    for (int i = 0; i < count; i++) {
        assert_int_equal(segsim_advance(&b->chip, tick_time(b, first + i * step)), SEGSIM_OK);
        append(text, "%s", levels(b, pin));
    }

    b->chip = before;
    return text;
}

const char *lit_segments(const bench *b)
{
    static char text[TEXT_SIZE];

    text[0] = '\0';
    for (int common = 0; common < SEGSIM_MAX_COMMONS; common++) {
        for (int pin = 0; pin < SEGSIM_MAX_PINS; pin++) {
            if (segsim_read_segment(&b->chip, common, pin).lit) {
                append(text, " %s.%s", segsim_describe_pin(&b->chip, common).name,
                       segsim_describe_pin(&b->chip, pin).name);
            }
        }
    }
    return text + strspn(text, " ");
}

const char *fired_rules(const bench *b)
{
    static char text[TEXT_SIZE];

    text[0] = '\0';
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++) {
        if (b->fired[rule] != 0) {
            append(text, " %s", segsim_describe_rule(rule)->id);
        }
    }
    return text + strspn(text, " ");
}

/* ---- Time ---- */

int64_t tick_time(const bench *b, int64_t tick)
{
    return tick * SEGSIM_SECOND / segsim_read_config(&b->chip).osc_hz;
}

static int64_t tick_after(const bench *b, int64_t time)
{
    int64_t tick = time * segsim_read_config(&b->chip).osc_hz / SEGSIM_SECOND;

    while (tick_time(b, tick) <= time) {
        tick++;
    }
    return tick;
}

int64_t next_tick(const bench *b)
{
    return tick_after(b, segsim_time(&b->chip));
}

int64_t next_change(bench *b, const char *pin)
{
    const int64_t deadline = segsim_time(&b->chip) + 2 * SEGSIM_SECOND;
    const char before = *levels(b, pin);

    while (*levels(b, pin) == before) {
        assert_true(segsim_next_event(&b->chip) < deadline);
        assert_int_equal(segsim_advance(&b->chip, segsim_next_event(&b->chip)), SEGSIM_OK);
    }
    return segsim_time(&b->chip);
}

meter_reading measure(const bench *b, const char *common, const char *segment, int ticks)
{
    const int pins[] = {pin_named(b, common), pin_named(b, segment)};
    const int64_t first = next_tick(b);
    const int64_t end = first + ticks;
    segsim_chip chip = b->chip;
    double sum = 0;
    double squares = 0;

    for (int64_t tick = first; tick < end;) {
        segsim_outputs outputs;

        assert_int_equal(segsim_advance(&chip, tick_time(b, tick)), SEGSIM_OK);
        segsim_read_outputs(&chip, &outputs);

        const int64_t event = segsim_next_event(&chip);
        const int64_t until = event < tick_time(b, end) ? tick_after(b, event - 1) : end;
        const double across = segsim_volts(&outputs, pins[0]) - segsim_volts(&outputs, pins[1]);

        sum += across * (double)(until - tick);
        squares += across * across * (double)(until - tick);
        tick = until;
    }
    return (meter_reading){sqrt(squares / ticks), sum / ticks};
}

/* ---- Tables ---- */

static bool differs(const char *steps, const char *found, const char *wanted)
{
    if (strcmp(found, wanted) == 0) {
        return false;
    }

    print_error("%s\n    gives \"%s\", not \"%s\"\n", steps, found, wanted);
    return true;
}

void check_text(const char *steps, const char *found, const char *wanted)
{
    assert_false(differs(steps, found, wanted));
}

void check_near(double found, double wanted, double tolerance, const char *file, int line)
{
    if (isnan(found) || fabs(found - wanted) > tolerance) {
        fail_msg("%s:%d: %.9g is not within %g of %.9g", file, line, found, tolerance, wanted);
    }
}

void check_rules(segsim_config config, const rule_case *cases, size_t count)
{
    unsigned failures = 0;

    for (const rule_case *each = cases; each < cases + count; each++) {
        bench *b = set_up(config);

        play(b, "%s", each->steps);
        failures += differs(each->steps, fired_rules(b), each->rules);
        if (each->message != NULL && strstr(b->messages, each->message) == NULL) {
            failures += differs(each->steps, b->messages, each->message);
        }
    }
    assert_int_equal(failures, 0);
}

void check_levels(segsim_config config, const level_case *cases, size_t count)
{
    unsigned failures = 0;

    for (const level_case *each = cases; each < cases + count; each++) {
        bench *b = set_up(config);

        play(b, "%s", each->steps);
        failures += differs(each->steps, levels(b, each->pins), each->levels);
    }
    assert_int_equal(failures, 0);
}
