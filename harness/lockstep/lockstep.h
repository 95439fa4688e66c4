/*
 * The model and the Verilog, side by side. Lockstep listens to a rig and gives all of its stimulus
 * to the RTL and to two copies of the model:
 *
 * - one is stepped, and what its observer is told is compared after every edge and every tick;
 * - one has no observer, so it leaps over waits and takes whole bytes at once. It is compared
 *   after every stimulus other than an edge of SCL or data.
 *
 * The first mismatch stops the rig. So does a stimulus that the RTL cannot follow, but that leaves
 * no mismatch.
 */
#ifndef SG_LOCKSTEP_H
#define SG_LOCKSTEP_H

#include <stdio.h>

#include "rig/rig.h"

/* The RTL takes time one step after another, so this many ticks and clock edges end a wait. */
#define SG_LOCKSTEP_MAX_STEPS 100000000

typedef struct sg_lockstep sg_lockstep;

/* What has been compared. */
typedef struct {
    uint64_t transfers;
    uint64_t edges; /* of any input, the external clock included */
    uint64_t ticks;
} sg_lockstep_counts;

/* The rig must not have been driven yet. NULL on failure. */
sg_lockstep *sg_lockstep_attach(sg_rig *rig, sg_error *error);

/* Harmless on NULL. */
void sg_lockstep_detach(sg_lockstep *lockstep);

sg_lockstep_counts sg_lockstep_count(const sg_lockstep *lockstep);
bool sg_lockstep_mismatched(const sg_lockstep *lockstep);

/* After a mismatch: its time, pin and values, and the last transfers. */
void sg_lockstep_print_mismatch(const sg_lockstep *lockstep, FILE *stream);

/* After a mismatch: writes a script that leads to it. */
bool sg_lockstep_write_script(sg_lockstep *lockstep, const char *path, sg_error *error);

#endif
