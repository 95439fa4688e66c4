/*
 * The scan and level generator that every part shares. It selects the commons in turn, holds what
 * each column shows for the slot, and turns that into COM and SEG levels. It counts in ticks.
 */
#ifndef SG_SCAN_H
#define SG_SCAN_H

#include "core/clock.h"

/* One bit for each segment pin of a chip. */
typedef struct {
    uint64_t word[2];
} sg_columns;

static inline bool sg_has_column(const sg_columns *columns, unsigned column)
{
    return (columns->word[column / 64] >> column % 64 & 1) != 0;
}

typedef struct {
    uint16_t frame_ticks;
    uint8_t commons;
    uint8_t bias; /* 1 (static), 2 or 3 */
    bool line_inversion;
    bool phase_b_first;
} sg_drive_mode;

/* What the registers ask of the frames that have yet to start. */
typedef struct {
    bool enabled;
    sg_drive_mode mode;
    int64_t frame_interval; /* ticks from frame to frame; for a slave, its master's */

    /* What the columns show for `common` in the slot that starts at `tick`. */
    sg_columns (*sample)(void *context, unsigned common, int64_t tick);
    void *context;
} sg_scan_plan;

typedef struct {
    int64_t next; /* the tick of the next step; SG_NEVER when stopped */
    int64_t frame_start;
    int64_t frame_end;
    sg_drive_mode mode;
    bool running;
    bool odd_frame;
    bool next_frame_odd;
    uint8_t half; /* half slots since the frame's start */
    sg_columns shown[SEGSIM_MAX_COMMONS];
    sg_columns last_frame[SEGSIM_MAX_COMMONS];
} sg_scan;

/* Drops the outputs at once. This also initialises a scan. */
void sg_scan_stop(sg_scan *scan);

/* A stopped scan will start its first frame at `tick`. Returns false if it was not stopped. */
bool sg_scan_start(sg_scan *scan, int64_t tick);

/* Takes the next frame start and phase from `leader`, whose tick count is `lag` ahead. */
void sg_scan_follow(sg_scan *scan, const sg_scan *leader, int64_t lag);

/* Takes every step up to and including `tick`, in at most four frames' work. */
void sg_scan_run(sg_scan *scan, const sg_scan_plan *plan, int64_t tick);

segsim_level sg_scan_common(const sg_scan *scan, unsigned common);

/* Writes the levels of `count` columns, and may write up to three more. */
void sg_scan_columns(const sg_scan *scan, uint8_t *levels, unsigned count);

#endif
