/* A small spreadsheet, held whole: the cells of a CSV file, less its empty and comment rows. */
#ifndef SG_SHEET_H
#define SG_SHEET_H

#include "base/source.h"

typedef struct {
    uint64_t line;
    char **cells;
    int length; /* up to its last cell that is not empty */
} sg_sheet_row;

typedef struct {
    char *text; /* holds the cells, which are trimmed and safe to print */
    char **cells;
    sg_sheet_row *rows;
    int row_count;
    bool not_utf8;   /* so its other bytes were taken for Latin-1 */
    bool transposed; /* the functions below take rows for columns */
} sg_sheet;

/* Free the sheet even if this fails. */
bool sg_sheet_read(sg_sheet *sheet, sg_source *source, sg_error *error);
void sg_sheet_free(sg_sheet *sheet);

void sg_sheet_remove_row(sg_sheet *sheet, int row);

int sg_sheet_height(const sg_sheet *sheet);
int sg_sheet_width(const sg_sheet *sheet);

/* Empty for a cell beyond the end of its row, or in a negative column. */
static inline char *sg_sheet_cell(const sg_sheet *sheet, int row, int column)
{
    const int index = sheet->transposed ? row : column;
    const sg_sheet_row *found = column >= 0 ? &sheet->rows[sheet->transposed ? column : row] : NULL;

    return found != NULL && index < found->length ? found->cells[index] : "";
}

/* The line of the file that holds the cell. */
uint64_t sg_sheet_line(const sg_sheet *sheet, int row, int column);

#endif
