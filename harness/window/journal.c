#include "window/journal.h"

#include <inttypes.h>

static void add_byte(sg_entry *entry, uint8_t byte)
{
    if (entry->length < SG_ENTRY_BYTES) {
        entry->bytes[entry->length] = byte;
    }
    entry->length++;
}

static void close_entry(sg_journal *journal)
{
    journal->ring[journal->count++ % SG_JOURNAL_LENGTH] = journal->open;
    journal->open.first = false;
    journal->open.length = 0;
}

static void on_decoded(void *user, const segsim_decoded *decoded)
{
    sg_journal *journal = user;
    sg_entry *open = &journal->open;

    switch (decoded->kind) {
    case SEGSIM_DECODED_BEGIN:
        open->time_ns = decoded->time_ns + journal->rig->shown_offset_ns;
        open->first = true;
        open->length = 0;
        if (journal->rig->part->bus == SEGSIM_BUS_CCB) {
            add_byte(open, decoded->byte);
        }
        break;
    case SEGSIM_DECODED_BYTE:
        add_byte(open, decoded->byte);
        break;
    case SEGSIM_DECODED_COMMAND:
        snprintf(open->text, sizeof open->text, "%s", decoded->text);
        close_entry(journal);
        break;
    case SEGSIM_DECODED_END:
        journal->transfers++;
        if (open->first) {
            snprintf(open->text, sizeof open->text, "%" PRIu64 " clocks, and no command",
                     decoded->bits);
            close_entry(journal);
        }
        break;
    }
}

void sg_journal_attach(sg_journal *journal, sg_rig *rig)
{
    journal->listener = (sg_listener){.user = journal, .on_decoded = on_decoded};
    journal->rig = rig;
    journal->transfers = 0;
    journal->count = 0;
    journal->open = (sg_entry){.time_ns = sg_rig_time(rig), .first = true};
    sg_rig_listen(rig, &journal->listener);
}

const sg_entry *sg_journal_entry(const sg_journal *journal, uint64_t age)
{
    if (age >= journal->count || age >= SG_JOURNAL_LENGTH) {
        return NULL;
    }
    return &journal->ring[(journal->count - 1 - age) % SG_JOURNAL_LENGTH];
}
