/*
 * An ATmega328P, as on an Arduino Uno, wired to a BU97981:
 *
 *     PB2  CSB        PB3 (MOSI)  SD
 *     PB5  SCL (SCK)  PB1 (OC1A)  CLKIN
 */
#ifndef CLOCK_BOARD_H
#define CLOCK_BOARD_H

/* Sets up the pins and the SPI. Call it before the driver. */
void board_init(void);

#endif
