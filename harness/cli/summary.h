/* The end of a simulation, told to a person or to a program. */
#ifndef SG_SUMMARY_H
#define SG_SUMMARY_H

#include "glass/readout.h"
#include "sim/sim.h"

/* The display, the state and the rule reports. */
void sg_print_summary(FILE *stream, sg_sim *sim, sg_draw_style style);

/* The same as one JSON object. False if memory ran out. */
bool sg_print_json(FILE *stream, sg_sim *sim, bool strict);

#endif
