/*
 * The pin table. Once it is turned so that the commons head its columns, it is one or more
 * sections, each under a row of headings, and a section is one or more blocks side by side.
 */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "glass/labels.h"
#include "glass/reader.h"

enum {
    NONE = -1
};

typedef struct {
    int heading_row;
    int end_row;
    int first_column;
    int end_column;
    int label_column;  /* of the glass's pins or, with no wiring, of the driver's */
    int wiring_column; /* or NONE */
} block;

typedef struct {
    sg_reader *reader;
    const sg_sheet *sheet;
    int first_common;              /* the number of the first: 0 or 1 */
    int wired[SG_ONLY_COMMON + 1]; /* the pin that the wiring gives each common, or NONE */
    bool seen_pin[SEGSIM_MAX_PINS];
} table;

/* ---- Finding the table in the sheet ---- */

typedef struct {
    int commons; /* different ones */
    int pins;    /* labels of any kind of pin */
} census;

static census take_census(const sg_sheet *sheet, int row, int width)
{
    bool seen[SG_ONLY_COMMON + 1] = {false};
    census found = {0, 0};

    for (int column = 0; column < width; column++) {
        const char *cell = sg_sheet_cell(sheet, row, column);
        const int common = sg_common_number(cell);

        if (common != SG_NOT_COMMON) {
            found.commons += !seen[common];
            seen[common] = true;
        }
        found.pins +=
            common != SG_NOT_COMMON || sg_is_segment_label(cell) || sg_is_number_label(cell);
    }
    return found;
}

static census fullest_row(const sg_sheet *sheet)
{
    const int width = sg_sheet_width(sheet);
    census most = {0, 0};

    for (int row = sg_sheet_height(sheet) - 1; row >= 0; row--) {
        const census found = take_census(sheet, row, width);

        most.commons = found.commons > most.commons ? found.commons : most.commons;
        most.pins = found.pins > most.pins ? found.pins : most.pins;
    }
    return most;
}

/* Drops the titles, and turns the sheet so that the commons lie along a row. */
static void orient(sg_sheet *sheet)
{
    while (sheet->row_count != 0 && take_census(sheet, 0, sheet->rows[0].length).pins == 0) {
        sg_sheet_remove_row(sheet, 0);
    }
    if (sheet->row_count == 0) {
        return;
    }

    const census across = fullest_row(sheet);
    const bool commons_on_top = take_census(sheet, 0, sheet->rows[0].length).commons != 0;

    sheet->transposed = true;
    const census down = fullest_row(sheet);

    /* A static glass or a wiring column ties the commons, and then the pins decide. */
    if (across.commons != down.commons) {
        sheet->transposed = down.commons > across.commons;
    } else {
        sheet->transposed = !commons_on_top || across.pins > down.pins;
    }
}

static const char *heading(const table *self, const block *part, int column)
{
    return sg_sheet_cell(self->sheet, part->heading_row, column);
}

/* A column of segments is headed by a common or, if the glass is miswired, by a segment pin. */
static bool holds_segments(const table *self, const block *part, int column)
{
    const char *label = heading(self, part, column);

    return sg_common_number(label) != SG_NOT_COMMON || sg_is_segment_label(label);
}

static int count_cells(const table *self, const block *part, int column, bool (*test)(const char *))
{
    int count = 0;

    for (int row = part->heading_row + 1; row < part->end_row; row++) {
        count += test(sg_sheet_cell(self->sheet, row, column));
    }
    return count;
}

static bool is_something(const char *cell)
{
    return !sg_is_nothing(cell);
}

static bool holds_labels(const table *self, const block *part, int column)
{
    const char *label = heading(self, part, column);

    return !holds_segments(self, part, column) &&
           (column == part->first_column || !sg_is_remark_heading(label)) &&
           count_cells(self, part, column, is_something) != 0;
}

/* The wiring column is known by its heading, or as driver pins beside numbered glass pins. */
static void find_label_columns(const table *self, block *part)
{
    part->label_column = NONE;
    part->wiring_column = NONE;

    for (int column = part->first_column; column < part->end_column; column++) {
        if (!holds_labels(self, part, column)) {
            continue;
        }

        if (sg_is_wiring_heading(heading(self, part, column))) {
            part->wiring_column = column;
        } else if (part->label_column == NONE) {
            part->label_column = column;
        } else if (part->wiring_column == NONE &&
                   count_cells(self, part, part->label_column, sg_is_segment_label) == 0 &&
                   count_cells(self, part, column, sg_is_segment_label) != 0) {
            part->wiring_column = column;
        }
    }
}

/* Calls `visit` on each block. A later section or block repeats the first one's first heading. */
static bool for_each_block(table *self, int heading_row, bool (*visit)(table *, const block *))
{
    const sg_sheet *sheet = self->sheet;
    const int height = sg_sheet_height(sheet);
    const int width = sg_sheet_width(sheet);
    block part = {.heading_row = heading_row};
    int corner = 0;

    while (*heading(self, &part, corner) == '\0') {
        corner++;
    }

    const char *repeated =
        holds_segments(self, &part, corner) ? NULL : heading(self, &part, corner);
    for (; part.heading_row < height; part.heading_row = part.end_row) {
        for (part.end_row = part.heading_row + 1; part.end_row < height; part.end_row++) {
            if (repeated != NULL &&
                sg_same_text(sg_sheet_cell(sheet, part.end_row, corner), repeated)) {
                break;
            }
        }

        for (part.first_column = 0; part.first_column < width;
             part.first_column = part.end_column) {
            part.end_column = (part.first_column > corner ? part.first_column : corner) + 1;
            while (part.end_column < width &&
                   (repeated == NULL ||
                    !sg_same_text(heading(self, &part, part.end_column), repeated))) {
                part.end_column++;
            }

            find_label_columns(self, &part);
            if (!visit(self, &part)) {
                return false;
            }
        }
    }
    return true;
}

/* ---- From labels to the chip's pins ---- */

static bool refuse_pin(const table *self, int row, int column)
{
    const segsim_chip *chip = self->reader->chip;
    const segsim_part_info *part = segsim_describe_part(segsim_read_config(chip).part);
    const char *label = sg_sheet_cell(self->sheet, row, column);
    sg_error *error = self->reader->error;

    sg_error_set(error, self->reader->file, sg_sheet_line(self->sheet, row, column),
                 "%s has no pin '%.60s' for a glass: it has %s to %s and %s to %s", part->name,
                 label, segsim_describe_pin(chip, 0).name,
                 segsim_describe_pin(chip, part->commons - 1).name,
                 segsim_describe_pin(chip, part->commons).name,
                 segsim_describe_pin(chip, part->commons + part->segment_pins - 1).name);

    if (sg_is_number_label(label)) {
        sg_error_add(error, "; if this is a pin of the glass, add a column WIRING that names the "
                            "driver's pin for each");
    } else if (sg_after_prefix(label, "SLAVE") != NULL && !segsim_read_config(chip).slave) {
        sg_error_add(error, "; there is no slave chip");
    }
    return false;
}

/* The pin that the cell names, as the driver's datasheet does. */
static bool find_driver_pin(const table *self, int row, int column, int *pin)
{
    const segsim_chip *chip = self->reader->chip;

    *pin = sg_find_labelled_pin(chip, sg_sheet_cell(self->sheet, row, column));
    return (*pin >= 0 && segsim_describe_pin(chip, *pin).kind != SEGSIM_PIN_LOGIC) ||
           refuse_pin(self, row, column);
}

/* The same, but commons are the glass's: counted its way, and wired as the table says. */
static bool find_pin(const table *self, int row, int column, int *pin)
{
    const segsim_chip *chip = self->reader->chip;
    const int number = sg_common_number(sg_sheet_cell(self->sheet, row, column));

    if (number == SG_NOT_COMMON) {
        return find_driver_pin(self, row, column, pin);
    }
    if (self->wired[number] != NONE) {
        *pin = self->wired[number];
        return true;
    }

    *pin = number == SG_ONLY_COMMON ? 0 : number - self->first_common;
    return (*pin >= 0 && *pin < segsim_describe_part(segsim_read_config(chip).part)->commons) ||
           refuse_pin(self, row, column);
}

static int first_common_number(const table *self, int heading_row)
{
    const int width = sg_sheet_width(self->sheet);
    int lowest = SG_ONLY_COMMON;

    for (int column = 0; column < width; column++) {
        const int number = sg_common_number(sg_sheet_cell(self->sheet, heading_row, column));

        if (number != SG_NOT_COMMON && number < lowest) {
            lowest = number;
        }
    }
    return lowest <= 1 ? lowest : sg_common_number(segsim_describe_pin(self->reader->chip, 0).name);
}

/* ---- Reading the rows ---- */

/* The common that the row's glass pin is, SG_NOT_COMMON if it has segments, or else `blank`. */
static int common_of_row(const table *self, const block *part, int row, int blank)
{
    int common = blank;

    for (int column = part->first_column; column < part->end_column; column++) {
        const char *cell = sg_sheet_cell(self->sheet, row, column);

        if (!holds_segments(self, part, column) || sg_is_nothing(cell)) {
            continue;
        }
        if (sg_common_number(cell) == SG_NOT_COMMON) {
            return SG_NOT_COMMON;
        }
        common = sg_common_number(heading(self, part, column));
    }
    return common;
}

static bool wire_commons(table *self, const block *part)
{
    for (int row = part->heading_row + 1; row < part->end_row; row++) {
        if (sg_is_nothing(sg_sheet_cell(self->sheet, row, part->wiring_column))) {
            continue;
        }

        const char *label = sg_sheet_cell(self->sheet, row, part->label_column);
        const int common = common_of_row(self, part, row, sg_common_number(label));

        if (common != SG_NOT_COMMON &&
            !find_driver_pin(self, row, part->wiring_column, &self->wired[common])) {
            return false;
        }
    }
    return true;
}

/* Leaves `pin` at NONE, with a warning, for a pin of the glass that is wired to nothing. */
static bool find_row_pin(table *self, const block *part, int row, int *pin)
{
    const char *label = sg_sheet_cell(self->sheet, row, part->label_column);
    const uint64_t line = sg_sheet_line(self->sheet, row, part->first_column);

    *pin = NONE;
    if (!sg_is_nothing(sg_sheet_cell(self->sheet, row, part->wiring_column))) {
        return find_driver_pin(self, row, part->wiring_column, pin);
    }
    if (part->wiring_column != NONE) {
        sg_warn(self->reader, line, "pin '%.60s' is wired to nothing, so its segments are left out",
                label);
        return true;
    }
    if (sg_is_nothing(label)) {
        return SG_REFUSE(self->reader, line, "these segments have no pin: name one, such as SEG3");
    }
    return find_pin(self, row, part->label_column, pin);
}

static bool read_row(table *self, const block *part, int row)
{
    int pin;

    if (!find_row_pin(self, part, row, &pin)) {
        return false;
    }
    if (pin == NONE) {
        return true;
    }

    if (self->seen_pin[pin]) {
        sg_warn(self->reader, sg_sheet_line(self->sheet, row, part->first_column),
                "%s is listed twice, so it drives the segments of both",
                segsim_describe_pin(self->reader->chip, pin).name);
    }
    self->seen_pin[pin] = true;

    for (int column = part->first_column; column < part->end_column; column++) {
        char *cell = sg_sheet_cell(self->sheet, row, column);
        int common;

        if (holds_segments(self, part, column) && !sg_is_nothing(cell) &&
            !(find_pin(self, part->heading_row, column, &common) &&
              sg_add_names(self->reader, cell, common, pin,
                           sg_sheet_line(self->sheet, row, column)))) {
            return false;
        }
    }
    return true;
}

static bool check_headings(const table *self, const block *part)
{
    for (int column = part->first_column; column < part->end_column; column++) {
        const char *label = heading(self, part, column);
        const uint64_t line = sg_sheet_line(self->sheet, part->heading_row, column);

        if (column != part->label_column && column != part->wiring_column &&
            holds_labels(self, part, column)) {
            sg_warn(self->reader, line, "the cells under '%.60s' are ignored: that is no common",
                    label);
        }

        for (int other = part->first_column; other < column; other++) {
            if (holds_segments(self, part, column) &&
                sg_same_text(label, heading(self, part, other))) {
                return SG_REFUSE(self->reader, line, "%s is listed twice", label);
            }
        }
    }
    return true;
}

static bool read_segments(table *self, const block *part)
{
    if (!check_headings(self, part)) {
        return false;
    }

    for (int row = part->heading_row + 1; row < part->end_row; row++) {
        if (common_of_row(self, part, row, SG_ONLY_COMMON) == SG_NOT_COMMON &&
            !read_row(self, part, row)) {
            return false;
        }
    }
    return true;
}

bool sg_read_table(sg_reader *reader)
{
    table self = {.reader = reader, .sheet = &reader->sheet};
    int heading_row = 0;

    orient(&reader->sheet);

    const int height = sg_sheet_height(self.sheet);
    const int width = sg_sheet_width(self.sheet);

    while (heading_row < height && take_census(self.sheet, heading_row, width).commons == 0) {
        heading_row++;
    }
    if (heading_row == height) {
        return SG_REFUSE(
            reader, 0, "this is no glass table: it lacks headings such as PIN,COM0,COM1,COM2,COM3");
    }

    const int room = height * width < SG_MAX_SEGMENTS ? height * width : SG_MAX_SEGMENTS;
    reader->glass->segments = malloc((size_t)room * sizeof *reader->glass->segments);
    if (reader->glass->segments == NULL) {
        return SG_REFUSE(reader, 0, "out of memory");
    }

    self.first_common = first_common_number(&self, heading_row);
    for (size_t i = 0; i < SG_COUNT(self.wired); i++) {
        self.wired[i] = NONE;
    }

    return for_each_block(&self, heading_row, wire_commons) &&
           for_each_block(&self, heading_row, read_segments) &&
           (reader->glass->segment_count != 0 ||
            SG_REFUSE(reader, 0, "the table names no segment"));
}
