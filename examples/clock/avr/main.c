/* The clock on an ATmega328P. It starts two seconds before 12:35, and sleeps between ticks. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "../clock.h"
#include "board.h"

enum {
    TICKS_PER_SECOND = 125,
    TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND,
    MINUTES_PER_DAY = 24 * 60,
    PRESCALER = 1024,
    BACKLIGHT_PERCENT = 25
};

/* It only has to wake the CPU. */
EMPTY_INTERRUPT(TIMER0_COMPA_vect)

static void start_ticks(void)
{
    TCCR0A = _BV(WGM01);
    OCR0A = F_CPU / PRESCALER / TICKS_PER_SECOND - 1;
    TCCR0B = _BV(CS02) | _BV(CS00);
    TIMSK0 = _BV(OCIE0A);
    sei();
}

static void sleep_for(unsigned ticks)
{
    for (; ticks != 0; ticks--) {
        sleep_mode();
    }
}

int main(void)
{
    unsigned minute = 12 * 60 + 34;

    board_init();
    clock_init();
    clock_set_backlight(BACKLIGHT_PERCENT);
    start_ticks();

    for (unsigned ticks = 2 * TICKS_PER_SECOND;; ticks = TICKS_PER_MINUTE) {
        clock_show_time((uint8_t)(minute / 60), (uint8_t)(minute % 60));
        sleep_for(ticks);
        minute = (minute + 1) % MINUTES_PER_DAY;
    }
}
