/* Pins by number and by name. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/chip.h"
#include "core/wording.h"

const char *segsim_input_name(const segsim_chip *chip, segsim_input input)
{
    return (unsigned)input < SEGSIM_INPUT_COUNT ? sg_look_inside(chip)->part->input_names[input]
                                                : NULL;
}

static int first_logic_pin(const sg_part *part)
{
    return part->info.commons + part->columns;
}

static int first_slave_pin(const sg_part *part)
{
    return first_logic_pin(part) + part->logic_pins;
}

int segsim_pin_count(const segsim_chip *outside)
{
    const sg_chip *chip = sg_look_inside(outside);

    return first_slave_pin(chip->part) + (chip->config.slave ? chip->part->slave_columns : 0);
}

/* Returns false if the pin is not in the run. */
static bool name_in_run(const sg_pin_run *run, int pin, char *name, size_t size)
{
    const int position = (pin - run->first_pin) * run->step;

    if (position < 0 || position >= run->count) {
        return false;
    }

    snprintf(name, size, run->first_number < 0 ? "%s" : "%s%d", run->prefix,
             run->first_number + position);
    return true;
}

segsim_pin_info segsim_describe_pin(const segsim_chip *outside, int pin)
{
    const sg_chip *chip = sg_look_inside(outside);
    const sg_part *part = chip->part;
    segsim_pin_info info = {.kind = SEGSIM_PIN_LOGIC};

    if (pin < 0 || pin >= segsim_pin_count(outside)) {
        return info;
    }

    if (pin < part->info.commons) {
        info.kind = SEGSIM_PIN_COMMON;
    } else if (pin < first_logic_pin(part) || pin >= first_slave_pin(part)) {
        info.kind = SEGSIM_PIN_SEGMENT;
    }
    info.function = chip->family->pin_function(chip, (unsigned)pin);

    const sg_pin_run *run = part->names;
    while (!name_in_run(run, pin, info.name, sizeof info.name)) {
        run++;
    }

    memcpy(info.alias, info.name, sizeof info.alias);
    for (run = part->aliases; run->prefix != NULL; run++) {
        if (run->function == info.function) {
            name_in_run(run, pin, info.alias, sizeof info.alias);
        }
    }
    return info;
}

/* What follows a prefix: -1 for nothing, -2 for anything but a small number. */
static int number_in(const char *text)
{
    int number = *text == '\0' ? -1 : 0;

    for (; *text != '\0'; text++) {
        if (*text < '0' || *text > '9' || number > SEGSIM_MAX_PINS) {
            return -2;
        }
        number = number * 10 + (*text - '0');
    }
    return number;
}

static int find_in_runs(const sg_pin_run *run, const char *name)
{
    for (; run->prefix != NULL; run++) {
        const char *rest = sg_skip_name(name, run->prefix);
        const int position = rest != NULL ? number_in(rest) - run->first_number : -1;

        if (position >= 0 && position < run->count) {
            return run->first_pin + position * run->step;
        }
    }
    return -1;
}

int segsim_find_pin(const segsim_chip *outside, const char *name)
{
    const sg_part *part = sg_look_inside(outside)->part;

    if (name == NULL) {
        return -1;
    }

    int pin = find_in_runs(part->names, name);
    if (pin < 0) {
        pin = find_in_runs(part->aliases, name);
    }
    return pin < segsim_pin_count(outside) ? pin : -1;
}

double segsim_volts(const segsim_outputs *outputs, int pin)
{
    static const double FRACTION[] = {
        [SEGSIM_LEVEL_THIRD] = 1.0 / 3,
        [SEGSIM_LEVEL_TWO_THIRDS] = 2.0 / 3,
        [SEGSIM_LEVEL_TOP] = 1,
        [SEGSIM_LEVEL_HALF] = 0.5,
    };
    const unsigned level = pin >= 0 && pin < SEGSIM_MAX_PINS ? outputs->level[pin] : UINT8_MAX;

    if (level < SG_LENGTH(FRACTION)) {
        const bool on_slave = pin >= SG_FIRST_SLAVE_PIN;

        return FRACTION[level] * (on_slave ? outputs->slave_drive_uv : outputs->drive_uv) / 1e6;
    }
    if (level == SEGSIM_LEVEL_VLCD) {
        return outputs->vlcd_uv / 1e6;
    }
    return level == SEGSIM_LEVEL_VDD ? outputs->vdd_uv / 1e6 : (double)NAN;
}
