#include "../port.h"

#include <avr/io.h>
#include <util/delay.h>

#include "board.h"

enum {
    SDO = _BV(PD2),
    SCE = _BV(PD4),
    SCL = _BV(PD5),
    SDI = _BV(PD6)
};

void board_init(void)
{
    DDRD |= SCE | SCL | SDI;
}

static void set(uint8_t pin, bool high)
{
    PORTD = (uint8_t)(high ? PORTD | pin : PORTD & ~pin);
}

void port_set_sce(bool high)
{
    set(SCE, high);
}

void port_set_scl(bool high)
{
    set(SCL, high);
}

void port_set_sdi(bool high)
{
    set(SDI, high);
}

bool port_read_sdo(void)
{
    return (PIND & SDO) != 0;
}

void port_delay_us(uint16_t us)
{
    for (; us != 0; us--) {
        _delay_us(1);
    }
}
