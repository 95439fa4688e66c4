/* What the 3-wire family's files share. */
#ifndef SG_BU979X1_H
#define SG_BU979X1_H

#include "core/report.h"

enum {
    MODESET = 0x81,
    DISCTL = 0x82,
    ADSET = 0x83,
    BLKSET = 0x84,
    BLKADSET = 0x87,
    OUTSET1 = 0x88,
    OUTSET2 = 0x89,
    PWM1SET = 0x8A,
    PWM2SET = 0x8B,
    APOFF = 0x90,
    APON = 0x91,
    SWRST = 0x92,
    NORON = 0x93,
    OSCSET = 0x98,
    REGSET = 0x99,
    GPOSET = 0x9A,
    RAMWR = 0xA0,
    BLKWR = 0xC0
};

enum {
    COMMAND_BIT = 0x80, /* D/C */
    MODESET_ON = 0x08,
    MODESET_LINE_INVERSION = 0x04,
    MODESET_CURRENT = 0x03,
    BLKSET_ON = 0x04,
    OUTSET2_8_BIT = 0x04,
    OUTSET2_LEDS = 0x03,
    PWMSET_MAX_PARAMETER = 0x3F
};

/* OSCSET's values. */
typedef enum {
    PWM_OFF,
    PWM_IS_CLKIN,
    PWM_FROM_OSCILLATOR,
    PWM_FROM_CLKIN
} sg_979_pwm_source;

/* ---- syntax.c ---- */

typedef struct {
    const char *name;
    uint8_t parameters;
    uint8_t mask[2]; /* the bits that each parameter, or GPOSET's first byte, may have set */
    bool takes_data; /* until CSB rises */
} sg_979_command;

/* NULL if the part has no such command. */
const sg_979_command *sg_979_find_command(const sg_part *part, uint8_t opcode);

void sg_979_syntax_step(sg_979_syntax *syntax, const sg_part *part, uint8_t byte);

static inline void sg_979_syntax_feed(sg_979_syntax *syntax, const sg_part *part, uint8_t byte)
{
    if (!syntax->closed) {
        sg_979_syntax_step(syntax, part, byte);
    }
}

static inline bool sg_979_syntax_holds(const sg_979_syntax *syntax)
{
    return syntax->first != 0 && !syntax->broken && syntax->parameters_due == 0;
}

/* ---- bus.c ---- */

void sg_979_on_csb(sg_chip *chip, bool level);
void sg_979_on_scl(sg_chip *chip, bool level);
void sg_979_on_sd(sg_chip *chip, bool level);
bool sg_979_takes_bytes(const sg_chip *chip);
void sg_979_take_byte(sg_chip *chip, uint8_t byte, int64_t first_rise, int64_t period);

/* ---- commands.c ---- */

void sg_979_reset(sg_chip *chip);
void sg_979_commit_byte(sg_chip *chip, uint8_t byte);
void sg_979_commit_nibble(sg_chip *chip, unsigned nibble);

/* Judges what depends on registers and surroundings together. */
void sg_979_judge(sg_chip *chip);

/* The only part of that which an edge of CLKIN can change. */
void sg_979_judge_clkin(sg_chip *chip);

static inline unsigned sg_979_gpo_bytes(const sg_part *part)
{
    return (part->info.gpos + 7U) / 8;
}

/* ---- drive.c ---- */

sg_drive_mode sg_979_written_mode(const sg_979_registers *registers);
sg_979_pwm_source sg_979_source(const sg_979_registers *registers);
sg_pwm_setting sg_979_pwm_setting(const sg_chip *chip);
uint32_t sg_979_blink_half_period(const sg_979_registers *registers); /* in ticks; 0 if off */
uint32_t sg_979_regulator_mv(const sg_979_registers *registers);      /* 0 if off */
uint32_t sg_979_drive_mv(const sg_chip *chip);
unsigned sg_979_gpo_count(const sg_chip *chip);
unsigned sg_979_led_count(const sg_chip *chip);

/* The columns that serve as segments, a bit each. */
uint64_t sg_979_segment_columns(const sg_chip *chip);

void sg_979_start_scan(sg_chip *chip);
void sg_979_restart_blink(sg_chip *chip);
void sg_979_restart_pwm(sg_chip *chip);
void sg_979_run(sg_chip *chip);
void sg_979_outputs(const sg_chip *chip, segsim_outputs *outputs);

static inline bool sg_979_display_on(const sg_979_registers *registers)
{
    return (registers->modeset & MODESET_ON) != 0;
}

/* ---- explain.c. These do nothing unless the observer decodes. ---- */

/* The transfer's command has just been carried out. */
void sg_979_explain_command(const sg_chip *chip);
void sg_979_explain_skipped(const sg_chip *chip, uint8_t byte);

/* CSB is rising: data ends, and the rest is cancelled. */
void sg_979_explain_end(const sg_chip *chip, unsigned spare_bits);

#endif
