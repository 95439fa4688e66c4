#include "core/pwm.h"

void sg_pwm_stop(sg_pwm *pwm)
{
    *pwm = (sg_pwm){.next = SG_NEVER, .period_end = SG_NEVER};
}

void sg_pwm_restart(sg_pwm *pwm, int64_t clock)
{
    pwm->next = clock;
    pwm->period_end = clock;
}

void sg_pwm_run(sg_pwm *pwm, const sg_pwm_setting *setting, int64_t clock)
{
    if (clock >= pwm->period_end) {
        pwm->setting = *setting;
        pwm->period_end += ((clock - pwm->period_end) / setting->period + 1) * setting->period;
    }

    const int64_t start = pwm->period_end - pwm->setting.period;

    pwm->high = 0;
    pwm->next = pwm->period_end;
    for (unsigned channel = 0; channel < pwm->setting.channels; channel++) {
        const int64_t fall = start + pwm->setting.width[channel];

        if (clock < fall) {
            pwm->high |= (uint16_t)(1U << channel);
            pwm->next = sg_earlier(pwm->next, fall);
        }
    }
}
