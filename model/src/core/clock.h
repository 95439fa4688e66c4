/* The time base: clocks whose edges are numbered, so that counting them is arithmetic. */
#ifndef SG_CLOCK_H
#define SG_CLOCK_H

#include <segsim/segsim.h>

#define SG_NEVER INT64_MAX             /* as a time or as a tick */
#define SG_LONG_AGO (-SEGSIM_MAX_TIME) /* far enough that no limit reaches back to it */

static inline int64_t sg_earlier(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

/* Tick n falls at origin + floor(n * 1e9 / hz), so rounding never accumulates. */
typedef struct {
    int64_t origin;
    uint32_t hz;
} sg_grid;

/* The last tick at or before `time`. Whole seconds are split off to keep products in range. */
static inline int64_t sg_grid_count(const sg_grid *grid, int64_t time)
{
    const uint64_t elapsed = (uint64_t)(time - grid->origin);
    const uint64_t seconds = elapsed / SEGSIM_SECOND;
    const uint64_t rest = elapsed % SEGSIM_SECOND;

    return (int64_t)(seconds * grid->hz + ((rest + 1) * grid->hz - 1) / SEGSIM_SECOND);
}

static inline int64_t sg_grid_time(const sg_grid *grid, int64_t tick)
{
    if (tick == SG_NEVER) {
        return SG_NEVER;
    }

    const uint64_t seconds = (uint64_t)tick / grid->hz;
    const uint64_t rest = (uint64_t)tick % grid->hz;

    return grid->origin + (int64_t)(seconds * SEGSIM_SECOND + rest * SEGSIM_SECOND / grid->hz);
}

/* CLKIN or OSC_IN, given either edge by edge or as a frequency. Its rising edges are counted. */
typedef struct {
    sg_grid edges; /* of a frequency: twice its rate, with the odd ones rising. Else 0 Hz */
    int64_t rises; /* before the grid's origin, or so far */
    bool level;    /* when there is no grid */

    /* Of the edges that were given one by one. */
    int64_t rose_at;
    int64_t period; /* between the last two rising edges; SG_NEVER if there were not two */
    int64_t high;   /* within that period */
    int64_t fell_at;
} sg_external;

static inline uint32_t sg_external_hz(const sg_external *clock)
{
    return clock->edges.hz / 2;
}

int64_t sg_external_rises(const sg_external *clock, int64_t time);
bool sg_external_level(const sg_external *clock, int64_t time);

/* Both are SG_NEVER for edges that are given one by one, as nobody knows when they will come. */
int64_t sg_external_rise_time(const sg_external *clock, int64_t rise);
int64_t sg_external_next_edge(const sg_external *clock, int64_t time);

/* Takes up a frequency, or with 0 Hz rests at `level`. Either way no edge is counted. */
void sg_external_restart(sg_external *clock, int64_t time, uint32_t hz, bool level);

/* A single edge to `level`, on a clock that has no frequency. */
void sg_external_edge(sg_external *clock, int64_t time, bool level);

#endif
