#include "core/supply.h"

#include "core/report.h"

/* tOFF on the 3-wire parts and t3 on BU97540. Exactly a limit is legal, here as on the bus. */
#define MIN_OFF_NS SEGSIM_MS

static const char *const NAMES[] = {[SEGSIM_VDD] = "VDD", [SEGSIM_VLCD] = "VLCD"};

static bool is_on(const sg_chip *chip, segsim_supply supply)
{
    const uint32_t lowest = supply == SEGSIM_VDD ? chip->part->supplies->running_mv : 1;

    return chip->supplies.mv[supply] >= lowest;
}

static sg_number milliseconds(int64_t ns)
{
    return sg_thousandths((uint64_t)(ns / SEGSIM_US));
}

static void judge_range(const sg_chip *chip, segsim_supply supply)
{
    const sg_supply_limits *limits = chip->part->supplies;
    const uint32_t mv = chip->supplies.mv[supply];

    if (mv < limits->min_mv[supply] || mv > limits->max_mv[supply]) {
        SG_REPORT(chip, SEGSIM_RULE_SUPPLY_RANGE, "%s is %s V and must be from %s V to %s V",
                  NAMES[supply], sg_thousandths(mv).text,
                  sg_thousandths(limits->min_mv[supply]).text,
                  sg_thousandths(limits->max_mv[supply]).text);
    }
}

static void judge_vlcd_above_vdd(const sg_chip *chip)
{
    const uint32_t *mv = chip->supplies.mv;

    if (chip->part->supplies->ordered && is_on(chip, SEGSIM_VLCD) &&
        mv[SEGSIM_VLCD] < mv[SEGSIM_VDD]) {
        SG_REPORT(chip, SEGSIM_RULE_SUPPLY_RANGE, "VLCD is %s V and must be at least VDD, %s V",
                  sg_thousandths(mv[SEGSIM_VLCD]).text, sg_thousandths(mv[SEGSIM_VDD]).text);
    }
}

static void judge_order(const sg_chip *chip, segsim_supply supply, bool on)
{
    const segsim_supply other = supply == SEGSIM_VDD ? SEGSIM_VLCD : SEGSIM_VDD;
    const bool other_was_first =
        is_on(chip, other) == on && chip->supplies.switched[other] < chip->now;

    if (supply == SEGSIM_VLCD && on && !other_was_first) {
        SG_REPORT(chip, SEGSIM_RULE_POWER_SEQUENCE,
                  "VLCD came on no later than VDD: switch VDD on first");
    }
    if (supply == SEGSIM_VDD && !on && !other_was_first) {
        SG_REPORT(chip, SEGSIM_RULE_POWER_SEQUENCE,
                  "VDD went off no later than VLCD: switch VLCD off first");
    }
    if (chip->input[SEGSIM_INHB]) {
        SG_REPORT(chip, SEGSIM_RULE_POWER_SEQUENCE,
                  "INHb was high as %s %s: hold it low while the supplies switch", NAMES[supply],
                  on ? "came on" : "went off");
    }
}

static void judge_ramp(const sg_chip *chip, bool on, int64_t ramp_ns)
{
    const sg_supply_limits *limits = chip->part->supplies;

    if (on && limits->max_rise_ns != 0 && ramp_ns > limits->max_rise_ns) {
        SG_REPORT(
            chip, SEGSIM_RULE_POWER_SEQUENCE,
            "VDD rose in %s ms, and the power-on reset needs %s ms or less: make the supply faster",
            milliseconds(ramp_ns).text, milliseconds(limits->max_rise_ns).text);
    }
    if (ramp_ns != 0 && ramp_ns < limits->min_ramp_ns) {
        SG_REPORT(chip, SEGSIM_RULE_POWER_SEQUENCE,
                  "VDD %s in %s ms, and the reset needs at least %s ms: add capacitance",
                  on ? "rose" : "fell", milliseconds(ramp_ns).text,
                  milliseconds(limits->min_ramp_ns).text);
    }
}

static void judge_time_off(const sg_chip *chip)
{
    const int64_t drained_at = chip->supplies.drained_at;

    if (drained_at == SG_NEVER) {
        SG_REPORT(chip, SEGSIM_RULE_POWER_SEQUENCE,
                  "VDD came back without having fallen to %s V, so the reset is not assured: "
                  "discharge the supply while it is off",
                  sg_thousandths(chip->part->supplies->drained_mv).text);
    } else if (chip->now - drained_at < MIN_OFF_NS) {
        SG_REPORT(
            chip, SEGSIM_RULE_POWER_SEQUENCE,
            "VDD was off for %s ms, and the reset needs at least %s ms: leave it off for longer",
            milliseconds(chip->now - drained_at).text, milliseconds(MIN_OFF_NS).text);
    }
}

static void switch_supply(sg_chip *chip, segsim_supply supply, bool on, int64_t ramp_ns)
{
    /* Switching off at time 0 only says how the stimulus finds the board. */
    const bool judged = on || chip->now != 0;

    if (judged && chip->part->supplies->ordered) {
        judge_order(chip, supply, on);
    }
    chip->supplies.switched[supply] = judged ? chip->now : SG_LONG_AGO;

    if (supply != SEGSIM_VDD) {
        return;
    }
    if (judged) {
        judge_ramp(chip, on, ramp_ns);
    }
    if (on) {
        judge_time_off(chip);
        chip->supplies.drained_at = SG_NEVER;
        chip->supplies.stable_at = chip->now + ramp_ns - ramp_ns / 10;
    }
    chip->supplies.traffic_reported = false;
    sg_power(chip, on);
}

/* "Data transmission" and "Regarding the Input Pin of the IC", in the operational notes. */
void sg_judge_power_for_traffic(sg_chip *chip)
{
    sg_supplies *supplies = &chip->supplies;

    if ((chip->powered && chip->now >= supplies->stable_at) || supplies->traffic_reported) {
        return;
    }

    supplies->traffic_reported = true;
    SG_REPORT(chip, SEGSIM_RULE_UNPOWERED_TRAFFIC,
              "a transfer came while VDD was %s: leave the bus idle until the supply is up",
              chip->powered ? "still rising, and a real chip may miss it" : "off, and is lost");
}

void sg_supplies_set(sg_chip *chip, segsim_supply supply, uint32_t mv, int64_t ramp_ns)
{
    sg_supplies *supplies = &chip->supplies;
    const bool was_on = is_on(chip, supply);

    if (mv == supplies->mv[supply]) {
        return;
    }

    supplies->mv[supply] = mv;
    if (is_on(chip, supply) != was_on) {
        switch_supply(chip, supply, !was_on, ramp_ns);
    }

    if (is_on(chip, supply)) {
        judge_range(chip, supply);
        judge_vlcd_above_vdd(chip);
    } else if (supply == SEGSIM_VDD && mv <= chip->part->supplies->drained_mv) {
        supplies->drained_at =
            sg_earlier(supplies->drained_at, chip->now != 0 ? chip->now : SG_LONG_AGO);
    }
}

void sg_supplies_init(sg_chip *chip)
{
    chip->supplies = (sg_supplies){
        .mv = {chip->config.vdd_mv, chip->config.vlcd_mv},
        .switched = {SG_LONG_AGO, SG_LONG_AGO},
        .stable_at = SG_LONG_AGO,
    };

    const bool on = is_on(chip, SEGSIM_VDD);

    chip->supplies.drained_at = on ? SG_NEVER : SG_LONG_AGO;
    sg_power(chip, on);

    judge_range(chip, SEGSIM_VDD);
    judge_range(chip, SEGSIM_VLCD);
    judge_vlcd_above_vdd(chip);
}
