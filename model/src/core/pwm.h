/* One PWM counter and its outputs, high first. It counts in the clocks of whatever drives it. */
#ifndef SG_PWM_H
#define SG_PWM_H

#include "core/clock.h"

enum {
    SG_PWM_CHANNELS = 9
};

/* In clocks. A period takes these up as it starts. */
typedef struct {
    uint16_t period;
    uint8_t channels;
    uint16_t width[SG_PWM_CHANNELS];
} sg_pwm_setting;

typedef struct {
    int64_t next; /* the clock at which an output may next change; SG_NEVER when stopped */
    int64_t period_end;
    sg_pwm_setting setting;
    uint16_t high; /* a bit for each channel */
} sg_pwm;

/* Every output goes low. This also initialises a counter. */
void sg_pwm_stop(sg_pwm *pwm);

/* A period will start at `clock`; until then the outputs hold. */
void sg_pwm_restart(sg_pwm *pwm, int64_t clock);

void sg_pwm_run(sg_pwm *pwm, const sg_pwm_setting *setting, int64_t clock);

/* Whether a channel is fully on or off, and will stay so under `setting`. */
static inline bool sg_pwm_is_steady(const sg_pwm *pwm, const sg_pwm_setting *setting,
                                    unsigned channel)
{
    const uint16_t width = setting->width[channel];

    return (width == 0 || width >= setting->period) && width == pwm->setting.width[channel] &&
           setting->period == pwm->setting.period;
}

static inline bool sg_pwm_high(const sg_pwm *pwm, unsigned channel)
{
    return (pwm->high >> channel & 1) != 0;
}

#endif
