/* What BU97540's files share. */
#ifndef SG_BU97540_H
#define SG_BU97540_H

#include "core/report.h"

/* The control fields, in the order of the words. In each, the first bit sent is the highest. */
enum {
    DR,
    SS,
    DT,
    KM,
    P,
    FL,
    FC,
    OC,
    SC,
    BU,
    SSC,
    PG,
    PF,
    CT,
    W1, /* and W2 to W9 */
    FIELD_COUNT = W1 + SG_PWM_CHANNELS
};

enum {
    MASTER,
    SLAVE
};

enum {
    MASTER_ADDRESS = 0x47,
    SLAVE_ADDRESS = 0x48,
    KEY_ADDRESS = 0x43,
    DATA_BITS_PER_WORD = 8 * SG_540_DATA_BYTES,
    DATA_BITS = 355
};

/* ---- words.c ---- */

typedef struct {
    const char *name;
    uint8_t dd;
    uint8_t position; /* of its first bit, counting the clocks with SCE high from 1 */
    uint8_t width;
    uint16_t at_reset;
} sg_540_field;

extern const sg_540_field sg_540_fields[FIELD_COUNT];

void sg_540_reset(sg_chip *chip);

/* Applies the transfer's word, which is whole. Returns its DD. */
unsigned sg_540_apply_word(sg_chip *chip, sg_540_die *die);

unsigned sg_540_data_bits_in(unsigned dd);

/* `index` 0 is D1. */
static inline bool sg_540_data_bit(const sg_540_die *die, unsigned index)
{
    return (die->data[index / 8] >> index % 8 & 1) != 0;
}

static inline bool sg_540_is_written(const sg_540_die *die, unsigned index)
{
    return (die->words_written >> index / DATA_BITS_PER_WORD & 1) != 0;
}

static inline bool sg_540_awake(const sg_540_die *die)
{
    return die->field[BU] == 0;
}

sg_drive_mode sg_540_written_mode(const sg_chip *chip, const sg_540_die *die);
sg_pwm_setting sg_540_pwm_setting(const sg_540_die *die);
uint32_t sg_540_drive_uv(const sg_chip *chip, const sg_540_die *die);
unsigned sg_540_port_count(const sg_540_die *die);
bool sg_540_port_is_gpo(const sg_540_die *die, unsigned port);

/* KS lines as bits from KS1 up: those that KM gives to the keys, and of them those held high. */
uint8_t sg_540_key_lines(const sg_540_die *die);
uint8_t sg_540_live_lines(const sg_540_die *die);

/* ---- bus.c ---- */

void sg_540_on_sce(sg_chip *chip, bool level);
void sg_540_on_scl(sg_chip *chip, bool level);
void sg_540_on_sdi(sg_chip *chip, bool level);
bool sg_540_takes_bytes(const sg_chip *chip);
void sg_540_take_byte(sg_chip *chip, uint8_t byte, int64_t first_rise, int64_t period);
bool sg_540_sdo_pulls_low(const sg_chip *chip);
bool sg_540_sample_sdo(sg_chip *chip, bool shifting);
void sg_540_judge_never_addressed(sg_chip *chip);

/* ---- drive.c ---- */

void sg_540_run(sg_chip *chip);

/* After OC has changed: ticks go on from here, on the other source. */
void sg_540_switch_source(sg_chip *chip);

bool sg_540_slave_is_clocked(const sg_chip *chip);
void sg_540_judge_starved_slave(sg_chip *chip);

/* ---- pins.c ---- */

/* The running mode, or the written one while the scan is stopped. */
sg_drive_mode sg_540_present_mode(const sg_chip *chip, const sg_540_die *die);

unsigned sg_540_first_pin(const sg_540_die *die);
unsigned sg_540_columns(const sg_chip *chip, const sg_540_die *die);

/* Where a column's display data starts, as an index for sg_540_data_bit(). */
unsigned sg_540_first_bit(const sg_540_die *die, unsigned commons, unsigned column);

segsim_pin_function sg_540_pin_function(const sg_chip *chip, unsigned pin);
void sg_540_outputs(const sg_chip *chip, segsim_outputs *outputs);

/* ---- explain.c. Only while the observer decodes. ---- */

void sg_540_explain_word(const sg_chip *chip, const sg_540_die *die, unsigned dd);
void sg_540_explain_read(const sg_chip *chip);
void sg_540_explain_ignored(const sg_chip *chip);

#endif
