/*
 * An ATmega328P, as on an Arduino Uno, wired to a BU97540:
 *
 *     PD4  SCE     PD6  SDI
 *     PD5  SCL     PD2  SDO, with a pull-up
 */
#ifndef RADIO_BOARD_H
#define RADIO_BOARD_H

/* Sets up the pins. Call it before the driver. */
void board_init(void);

#endif
