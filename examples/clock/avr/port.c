#include "../port.h"

#include <avr/io.h>
#include <util/delay.h>

#include "board.h"

void board_init(void)
{
    /* High before it is an output, so that the chip is never selected by accident. */
    PORTB |= _BV(PB2);
    DDRB |= _BV(PB2) | _BV(PB3) | _BV(PB5);

    /* Mode 0, MSB first, F_CPU / 16. */
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPR0);
}

void port_set_csb(bool high)
{
    if (high) {
        PORTB |= _BV(PB2);
    } else {
        PORTB &= (uint8_t)~_BV(PB2);
    }
}

void port_spi_write(uint8_t byte)
{
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

/* Timer 1 counts to OCR1A, and toggles OC1A each time. */
void port_start_clkin(void)
{
    DDRB |= _BV(PB1);
    OCR1A = F_CPU / (2 * PORT_CLKIN_HZ) - 1;
    TCCR1A = _BV(COM1A0);
    TCCR1B = _BV(WGM12) | _BV(CS10);
}

void port_delay_us(uint16_t us)
{
    for (; us != 0; us--) {
        _delay_us(1);
    }
}
