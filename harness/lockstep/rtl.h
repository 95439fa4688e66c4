/*
 * The Verilog reference (rtl_ref/), compiled by Verilator, behind a C interface.
 *
 * It has no notion of time: the caller makes the pin changes and oscillator ticks happen, in
 * order. Every tick of the grid must be passed on, even while the chip's oscillator would be
 * stopped. Power-on is tick 0, so the first call of sg_rtl_tick() after it is tick 1.
 *
 * A chip opens just powered on, with its RAM zero, no key down, select inactive, INHb high and
 * every other input low.
 */
#ifndef SG_LOCKSTEP_RTL_H
#define SG_LOCKSTEP_RTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SG_RTL_MAX_PINS = 145, /* a BU97540 master and slave */
    SG_RTL_MAX_CHIPS = 2,
    SG_RTL_DISPLAY_BITS = 355,
    SG_RTL_KEYS = 30,
};

/* The codes of rtl_ref/lcd_pkg.sv. */
typedef enum {
    SG_RTL_VSS,
    SG_RTL_ONE_THIRD,
    SG_RTL_TWO_THIRDS,
    SG_RTL_TOP, /* the drive voltage */
    SG_RTL_HALF,
    SG_RTL_VLCD, /* a 3-wire part's GPO when high */
    SG_RTL_VDD,  /* PWMOUT, and BU97540's GPO, PWM and KS pins, when high */
    SG_RTL_FLOATING,
} sg_rtl_level;

typedef enum {
    SG_RTL_SELECT, /* the level of CSB or SCE */
    SG_RTL_SCL,
    SG_RTL_DATA,
    SG_RTL_INHB,
    SG_RTL_CLKIN, /* OSC_IN on BU97540 */
} sg_rtl_input;

/* A part ignores the options, inputs and calls that it has no use for. */
typedef struct {
    bool commit_falling; /* 3-wire: commit on the falling SCL after a unit's last bit */
    bool slave;          /* BU97540: a second chip on the bus */
    bool dt_swap;        /* BU97540: exchange the DT codes of 1/3 and 1/4 duty */
    bool no_diodes;      /* BU97540: the key matrix has none */
} sg_rtl_options;

typedef struct {
    /*
     * An sg_rtl_level for each of sg_rtl_pin_count() pins:
     *   BU97981KV, GU  COM0-3, SEG0-48, LED1-3, PWMOUT
     *   BU97981MUV     COM0-3, SEG0-41, LED1-3
     *   BU97931FV      COM0-3, SEG0-27, LED
     *   BU97540KV      COM1-5, S1-S65, S67, S72, S73, SDO, then a slave's S1-S63, S66-S73
     */
    uint8_t level[SG_RTL_MAX_PINS];

    /* REGSET's P2-P0 or CT0-CT3 as a number, master first; 0 where there is none. */
    uint8_t drive_code[SG_RTL_MAX_CHIPS];
} sg_rtl_outputs;

typedef struct sg_rtl sg_rtl;

/*
 * `part` is bu97981kv, bu97981gu, bu97981muv, bu97931fv or bu97540kv. Returns NULL for any other
 * name, or when memory runs out.
 */
sg_rtl *sg_rtl_open(const char *part, sg_rtl_options options);
void sg_rtl_close(sg_rtl *rtl);

/* Off holds the chips in power-on reset. The RAM survives it: load a new image. */
void sg_rtl_power(sg_rtl *rtl, bool on);

/* 3-wire: each array has a byte for each SEG pin, in which bit n is COMn. */
void sg_rtl_load_nibbles(sg_rtl *rtl, const uint8_t *display, const uint8_t *blink);

/* BU97540: each array has a byte, 0 or 1, for each of D1-D355. `slave` may be NULL. */
void sg_rtl_load_bits(sg_rtl *rtl, const uint8_t *master, const uint8_t *slave);

void sg_rtl_set_input(sg_rtl *rtl, sg_rtl_input input, bool high);

/* `key` is its KD number, 5 * (KS - 1) + KI. Any outside 1-30 is ignored. */
void sg_rtl_set_key(sg_rtl *rtl, unsigned key, bool down);

/* One cycle of the internal oscillator. */
void sg_rtl_tick(sg_rtl *rtl);

size_t sg_rtl_pin_count(const sg_rtl *rtl);
void sg_rtl_read(const sg_rtl *rtl, sg_rtl_outputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
