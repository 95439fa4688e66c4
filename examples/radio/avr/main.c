/* The radio on an ATmega328P. It sleeps until the chip pulls SDO low to report a key. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

#include "../radio.h"
#include "board.h"

/* INT0 interrupts for as long as SDO is low, so it is masked until the keys have been read. */
ISR(INT0_vect)
{
    EIMSK = 0;
}

static void sleep_until_key(void)
{
    cli();
    EIMSK = _BV(INT0);
    sleep_enable();
    sei();
    sleep_cpu();
    sleep_disable();
}

int main(void)
{
    board_init();
    radio_init();

    for (;;) {
        sleep_until_key();
        while (radio_poll()) {
            _delay_ms(1);
        }
    }
}
