/* The liquid crystal's answer to RMS voltage, and what a multiplexed drive gives it. */
#ifndef SG_PANEL_H
#define SG_PANEL_H

#include "glass/lcd.h"

/* RMS volts across a segment that is off, and across one that is on. */
typedef struct {
    double off_volts;
    double on_volts;
} sg_swing;

sg_swing sg_drive_swing(const segsim_state *drive);

/* Those of a panel with this rating, where what the rating leaves open suits the drive. */
sg_thresholds sg_panel_thresholds(const sg_rating *rating, const segsim_state *drive);

/* From 0 to 1, once it has settled at this voltage. */
double sg_panel_darkness(const sg_thresholds *panel, double rms_volts);

/* The share of a change that is still to come after `ns`. */
double sg_panel_lag(const sg_rating *rating, int64_t ns);

#endif
