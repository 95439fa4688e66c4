#include "core/scan.h"

#include <string.h>

typedef struct {
    uint8_t selected;
    uint8_t unselected;
    uint8_t on;
    uint8_t off;
} phase_levels;

enum {
    VSS = SEGSIM_LEVEL_VSS,
    THIRD = SEGSIM_LEVEL_THIRD,
    HALF = SEGSIM_LEVEL_HALF,
    TWO_THIRDS = SEGSIM_LEVEL_TWO_THIRDS,
    TOP = SEGSIM_LEVEL_TOP
};

/* By bias, then phase A and phase B. */
static const phase_levels LEVELS[4][2] = {
    [1] = {{VSS, VSS, TOP, VSS}, {TOP, TOP, VSS, TOP}},
    [2] = {{VSS, HALF, TOP, VSS}, {TOP, HALF, VSS, TOP}},
    [3] = {{VSS, TWO_THIRDS, TOP, THIRD}, {TOP, THIRD, VSS, TWO_THIRDS}},
};

static const phase_levels STOPPED = {VSS, VSS, VSS, VSS};

void sg_scan_stop(sg_scan *scan)
{
    *scan = (sg_scan){.next = SG_NEVER, .frame_end = SG_NEVER};
}

bool sg_scan_start(sg_scan *scan, int64_t tick)
{
    if (scan->next != SG_NEVER) {
        return false;
    }

    scan->next = tick;
    scan->frame_end = tick;
    return true;
}

/* Slots start on even ticks, which keeps their halves equal when the commons do not divide. */
static unsigned slot_start(const sg_drive_mode *mode, unsigned slot)
{
    return 2 * (slot * mode->frame_ticks / (2U * mode->commons));
}

/* In frame inversion nothing happens in mid-slot. */
static unsigned next_half(const sg_scan *scan)
{
    return scan->half + (scan->mode.line_inversion ? 1U : 2U);
}

static void schedule(sg_scan *scan)
{
    const unsigned half = next_half(scan);

    scan->next = scan->frame_end;
    if (scan->running && half < 2U * scan->mode.commons) {
        const unsigned start = slot_start(&scan->mode, half / 2);
        const unsigned offset =
            half % 2 == 0 ? start : (start + slot_start(&scan->mode, half / 2 + 1)) / 2;

        scan->next = sg_earlier(scan->frame_start + offset, scan->frame_end);
    }
}

void sg_scan_follow(sg_scan *scan, const sg_scan *leader, int64_t lag)
{
    scan->frame_end = leader->frame_end - lag;
    scan->next_frame_odd = leader->next_frame_odd;
    schedule(scan);
}

static void begin_frame(sg_scan *scan, const sg_scan_plan *plan)
{
    memcpy(scan->last_frame, scan->shown, sizeof scan->shown);
    memset(scan->shown, 0, sizeof scan->shown);

    scan->running = true;
    scan->mode = plan->mode;
    scan->half = 0;
    scan->odd_frame = scan->next_frame_odd;
    scan->next_frame_odd = !scan->odd_frame;
    scan->frame_start = scan->next;
    scan->frame_end = scan->next + plan->frame_interval;
}

/* Leaves one whole frame before `tick` to be stepped through, for `last_frame`. */
static void skip_frames(sg_scan *scan, int64_t interval, int64_t tick)
{
    const int64_t frames = (tick - scan->next) / interval - 1;

    if (frames > 0) {
        scan->next += frames * interval;
        scan->next_frame_odd ^= frames % 2 != 0;
    }
}

void sg_scan_run(sg_scan *scan, const sg_scan_plan *plan, int64_t tick)
{
    unsigned frames_begun = 0;

    while (scan->next <= tick) {
        if (scan->next != scan->frame_end) {
            scan->half = (uint8_t)next_half(scan);
        } else if (!plan->enabled) {
            sg_scan_stop(scan);
            return;
        } else {
            /* After one whole frame of this plan, the next ones can show nothing new to a rule. */
            if (++frames_begun == 2) {
                skip_frames(scan, plan->frame_interval, tick);
            }
            begin_frame(scan, plan);
        }

        if (scan->half % 2 == 0) {
            scan->shown[scan->half / 2] = plan->sample(plan->context, scan->half / 2U, scan->next);
        }
        schedule(scan);
    }
}

static const phase_levels *present_levels(const sg_scan *scan)
{
    const bool flipped = scan->mode.line_inversion ? scan->half % 2 != 0 : scan->odd_frame;

    return scan->running ? &LEVELS[scan->mode.bias][flipped != scan->mode.phase_b_first] : &STOPPED;
}

segsim_level sg_scan_common(const sg_scan *scan, unsigned common)
{
    const phase_levels *levels = present_levels(scan);

    return (segsim_level)(common == scan->half / 2U ? levels->selected : levels->unselected);
}

/* Four columns at a time: this is the hottest loop while outputs are observed. */
void sg_scan_columns(const sg_scan *scan, uint8_t *levels, unsigned count)
{
    static const uint8_t SPREAD[16][4] = {
        {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 1, 0},
        {0, 1, 1, 0}, {1, 1, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1},
        {0, 0, 1, 1}, {1, 0, 1, 1}, {0, 1, 1, 1}, {1, 1, 1, 1},
    };
    const phase_levels *phase = present_levels(scan);
    const sg_columns shown = scan->shown[scan->half / 2];
    const uint32_t all_off = phase->off * UINT32_C(0x01010101);
    const uint32_t off_to_on = phase->off ^ phase->on;

    for (unsigned column = 0; column < count; column += 4) {
        uint32_t four;

        memcpy(&four, SPREAD[shown.word[column / 64] >> column % 64 & 0xF], sizeof four);
        four = all_off ^ four * off_to_on;
        memcpy(levels + column, &four, sizeof four);
    }
}
