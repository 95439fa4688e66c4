/* A rig's stimulus, written down as a script while it happens. It waits in a temporary file. */
#ifndef SG_JOURNAL_H
#define SG_JOURNAL_H

#include <stdio.h>

#include "rig/rig.h"

typedef struct {
    FILE *draft;
    const segsim_chip *chip; /* for the names of the inputs */
    int64_t time_ns;         /* that the script has reached */
    segsim_spi spi;          /* that it has set */
    bool in_burst;           /* whose edges are covered by its `send` or `shift` */
} sg_journal;

/* The chip is borrowed, and has just been initialised. */
bool sg_journal_open(sg_journal *journal, const segsim_chip *chip, sg_error *error);
void sg_journal_close(sg_journal *journal);

/* These take what a listener is given. */
void sg_journal_stimulus(sg_journal *journal, const sg_stimulus *stimulus);
void sg_journal_burst(sg_journal *journal, int64_t time_ns, const sg_burst *burst);

/* Copies the script so far. False if any of it was lost; `errno` says why. */
bool sg_journal_copy(sg_journal *journal, FILE *stream);

#endif
