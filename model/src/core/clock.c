#include "core/clock.h"

int64_t sg_external_rises(const sg_external *clock, int64_t time)
{
    if (clock->edges.hz == 0) {
        return clock->rises;
    }
    return clock->rises + (sg_grid_count(&clock->edges, time) + 1) / 2;
}

bool sg_external_level(const sg_external *clock, int64_t time)
{
    return clock->edges.hz == 0 ? clock->level : sg_grid_count(&clock->edges, time) % 2 != 0;
}

int64_t sg_external_rise_time(const sg_external *clock, int64_t rise)
{
    if (clock->edges.hz == 0 || rise == SG_NEVER) {
        return SG_NEVER;
    }
    return sg_grid_time(&clock->edges, 2 * (rise - clock->rises) - 1);
}

int64_t sg_external_next_edge(const sg_external *clock, int64_t time)
{
    if (clock->edges.hz == 0) {
        return SG_NEVER;
    }
    return sg_grid_time(&clock->edges, sg_grid_count(&clock->edges, time) + 1);
}

void sg_external_restart(sg_external *clock, int64_t time, uint32_t hz, bool level)
{
    *clock = (sg_external){
        .edges = {.origin = time, .hz = 2 * hz},
        .rises = sg_external_rises(clock, time),
        .level = level,
        .rose_at = SG_LONG_AGO,
        .period = SG_NEVER,
    };
}

void sg_external_edge(sg_external *clock, int64_t time, bool level)
{
    clock->level = level;
    if (!level) {
        clock->fell_at = time;
        return;
    }

    if (clock->rose_at != SG_LONG_AGO) {
        clock->period = time - clock->rose_at;
        clock->high = clock->fell_at - clock->rose_at;
    }
    clock->rose_at = time;
    clock->rises++;
}
