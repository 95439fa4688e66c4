/*
 * What random traffic has reached. It is counted from what the chip made of the traffic, not from
 * what was meant: commands as they are decoded, mistakes as rules report them, and a mode only when
 * it has been left running for long enough to show on the pins.
 */
#ifndef SG_COVERAGE_H
#define SG_COVERAGE_H

#include <stdio.h>

#include "rig/rig.h"

enum {
    SG_MAX_GOALS = 96,
    SG_MAX_GOAL_VALUES = 18
};

/* Start with zeros. It may listen to one rig after another, if they hold the same chips. */
typedef struct {
    uint64_t counts[SG_MAX_GOALS][SG_MAX_GOAL_VALUES];
    unsigned chips; /* which goals apply */

    sg_rig *rig;
    sg_listener listener;
    bool in_burst;
    int64_t quiet_since_ns;
    bool was_on; /* both as the last transfer began */
    uint32_t mode;
} sg_coverage;

/* For the rest of the rig's life. */
void sg_coverage_listen(sg_coverage *coverage, sg_rig *rig);

/* Prints every count, then what was missed. Returns whether everything was reached. */
bool sg_coverage_print(const sg_coverage *coverage, FILE *stream);

#endif
