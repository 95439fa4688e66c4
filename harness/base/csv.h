/* Rows of a table as spreadsheets save it. Shared by the capture and glass readers. */
#ifndef SG_CSV_H
#define SG_CSV_H

#include <stddef.h>

/*
 * Splits `line` at `separator`, in place. Cells are trimmed; a quoted one loses its quotes and
 * keeps what was inside them, with "" as one quote. Returns how many cells the line has, of which
 * the first `capacity` are stored.
 */
size_t sg_csv_split(char *line, char separator, char **cells, size_t capacity);

/* Whichever of comma, semicolon and tab parts the line most often; a comma if none does. */
char sg_csv_separator(const char *line);

#endif
