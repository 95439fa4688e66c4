/* The latest commands on a rig's bus, each with the bytes that made it. */
#ifndef SG_JOURNAL_H
#define SG_JOURNAL_H

#include "rig/rig.h"

enum {
    SG_JOURNAL_LENGTH = 512,
    SG_ENTRY_BYTES = 8
};

typedef struct {
    int64_t time_ns; /* at which its transfer began, as it is shown to the user */
    bool first;      /* of its transfer */
    uint64_t length;
    uint8_t bytes[SG_ENTRY_BYTES]; /* the first ones; on CCB the address leads a transfer */
    char text[320];
} sg_entry;

typedef struct {
    sg_listener listener;
    const sg_rig *rig;
    uint64_t transfers; /* that have ended */
    uint64_t count;     /* of entries, kept or not */
    sg_entry open;
    sg_entry ring[SG_JOURNAL_LENGTH];
} sg_journal;

/* Empties it and starts listening. sg_rig_unlisten() ends that. */
void sg_journal_attach(sg_journal *journal, sg_rig *rig);

/* The latest entry has the age 0. NULL beyond those that are kept. */
const sg_entry *sg_journal_entry(const sg_journal *journal, uint64_t age);

#endif
