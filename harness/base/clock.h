/* Times in nanoseconds: the earlier and the later of two, and the clock on the wall. */
#ifndef SG_BASE_CLOCK_H
#define SG_BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

#include <segsim/segsim.h>

static inline int64_t sg_earlier(int64_t a_ns, int64_t b_ns)
{
    return a_ns < b_ns ? a_ns : b_ns;
}

static inline int64_t sg_later(int64_t a_ns, int64_t b_ns)
{
    return a_ns > b_ns ? a_ns : b_ns;
}

/* For pacing and progress. It never goes back, and no result may depend on it. */
static inline int64_t sg_wall_clock(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SEGSIM_SECOND + now.tv_nsec;
}

#endif
