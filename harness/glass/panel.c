#include "glass/panel.h"

#include <math.h>

#define DEFAULT_RESPONSE_NS (50 * SEGSIM_MS)

/* The thresholds lie this share of the rated swing inside its two ends. */
#define MARGIN 0.25

/* The odds of dark to clear at the upper threshold: 90 to 10. */
#define THRESHOLD_ODDS 9.0

/*
 * In its own slot a segment sees all of the voltage if it is on, and 1 - 2/bias of it if it is
 * off. In the other slots it sees 1/bias. Static drive is the case of one slot and a bias of 2.
 */
static sg_swing swing_of(double volts, int commons, int bias)
{
    const double step = commons == 1 || bias < 2 ? 0.5 : 1.0 / bias;
    const double others = (commons - 1) * step * step;
    const double off = 1 - 2 * step;

    return (sg_swing){volts * sqrt((off * off + others) / commons),
                      volts * sqrt((1 + others) / commons)};
}

sg_swing sg_drive_swing(const segsim_state *drive)
{
    return swing_of(drive->drive_volts, drive->commons, drive->bias);
}

sg_thresholds sg_panel_thresholds(const sg_rating *rating, const segsim_state *drive)
{
    const int usual_bias = drive->bias > 1 ? drive->bias : 3;
    const sg_swing rated =
        swing_of(rating->millivolts != 0 ? rating->millivolts / 1e3 : drive->drive_volts,
                 rating->commons != 0 ? rating->commons : drive->commons,
                 rating->bias != 0 ? rating->bias : usual_bias);
    const double margin = MARGIN * (rated.on_volts - rated.off_volts);

    return (sg_thresholds){rated.off_volts + margin, rated.on_volts - margin};
}

/* A logistic curve through the two thresholds, lowered so that no voltage is no darkness. */
double sg_panel_darkness(const sg_thresholds *panel, double rms_volts)
{
    const double middle = (panel->dark_volts + panel->clear_volts) / 2;
    const double steepness = log(THRESHOLD_ODDS) / (panel->dark_volts - middle);
    const double at_rest = 1 / (1 + exp(steepness * middle));
    const double darkness = 1 / (1 + exp(steepness * (middle - rms_volts)));

    return (darkness - at_rest) / (1 - at_rest);
}

/* With a time constant of half the response time, a segment is past its threshold within that. */
double sg_panel_lag(const sg_rating *rating, int64_t ns)
{
    const int64_t response_ns =
        rating->response_ns != 0 ? rating->response_ns : DEFAULT_RESPONSE_NS;

    return exp(-2 * (double)ns / (double)response_ns);
}
