#include "glass/labels.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum {
    MAX_FIGURES = 3
};

static const char GAPS[] = " _-";

/* The number that ends `label` after `prefix`; -1 if the label is anything else. */
static int number_after(const char *label, const char *prefix)
{
    const char *at = sg_after_prefix(label, prefix);
    int number = 0;
    int figures = 0;

    if (at == NULL) {
        return -1;
    }

    for (at += at != label ? strspn(at, GAPS) : 0; sg_is_digit(*at) && figures < MAX_FIGURES;
         at++) {
        number = number * 10 + (*at - '0');
        figures++;
    }
    return figures != 0 && *at == '\0' ? number : -1;
}

int sg_common_number(const char *label)
{
    static const char *const PREFIXES[] = {"COM", "COMMON", "BP"};

    for (size_t i = 0; i < SG_COUNT(PREFIXES); i++) {
        const int number = number_after(label, PREFIXES[i]);

        if (number >= 0 && number < SG_ONLY_COMMON) {
            return number;
        }
    }
    return sg_same_text(label, "COM") || sg_same_text(label, "COMMON") ? SG_ONLY_COMMON
                                                                       : SG_NOT_COMMON;
}

bool sg_is_segment_label(const char *label)
{
    return number_after(label, "SEG") >= 0 || number_after(label, "S") >= 0 ||
           number_after(label, "SLAVE_S") >= 0;
}

bool sg_is_number_label(const char *label)
{
    return number_after(label, "") >= 0 || number_after(label, "PIN") >= 0;
}

bool sg_is_nothing(const char *cell)
{
    static const char *const WORDS[] = {"NC", "N.C.", "N.C", "N/C", "N/A", "/"};

    for (size_t i = 0; i < SG_COUNT(WORDS); i++) {
        if (sg_same_text(cell, WORDS[i])) {
            return true;
        }
    }

    /*
     * Any run of hyphens or of the dashes that they get corrected to: U+2010 to U+2015, or the
     * two of Windows-1252, which as control characters of Latin-1 have become "??".
     */
    while (*cell != '\0') {
        if (*cell == '-') {
            cell++;
        } else if (strncmp(cell, "\xE2\x80", 2) == 0 && (unsigned char)cell[2] >= 0x90 &&
                   (unsigned char)cell[2] <= 0x95) {
            cell += 3;
        } else if (strncmp(cell, "??", 2) == 0) {
            cell += 2;
        } else {
            return false;
        }
    }
    return true;
}

static bool starts_with_any(const char *text, const char *const *prefixes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (sg_after_prefix(text, prefixes[i]) != NULL) {
            return true;
        }
    }
    return false;
}

bool sg_is_wiring_heading(const char *heading)
{
    static const char *const PREFIXES[] = {"wir", "driver", "chip", "connect", "BU97"};

    return starts_with_any(heading, PREFIXES, SG_COUNT(PREFIXES));
}

bool sg_is_remark_heading(const char *heading)
{
    static const char *const PREFIXES[] = {"#", "note", "comment", "remark", "description"};

    return starts_with_any(heading, PREFIXES, SG_COUNT(PREFIXES));
}

int sg_find_labelled_pin(const segsim_chip *chip, const char *label)
{
    const int pin = segsim_find_pin(chip, label);
    size_t letters = strcspn(label, "0123456789");
    const int number = number_after(label + letters, "");
    char plain[32];

    if (pin >= 0 || number < 0 || letters > sizeof plain / 2) {
        return pin;
    }

    while (letters != 0 && strchr(GAPS, label[letters - 1]) != NULL) {
        letters--;
    }
    snprintf(plain, sizeof plain, "%.*s%d", (int)letters, label, number);
    return segsim_find_pin(chip, plain);
}
