/*
 * A user's file, streamed in constant memory. This is the one place that deals with encodings:
 * readers see UTF-8 with no byte-order mark, whether the file was saved so or as UTF-16. Other
 * bytes pass unchanged. Read it by lines, or work on the window between `next` and `end`.
 */
#ifndef SG_SOURCE_H
#define SG_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum {
    SG_MAX_LINE = 65536 /* bytes in a line or token */
};

typedef enum {
    SG_READ_OK,
    SG_READ_END,
    SG_READ_FAILED
} sg_read;

typedef struct sg_source_stream sg_source_stream;

typedef struct {
    const char *name; /* for messages */
    const char *path; /* NULL unless it is a regular file, which can be opened again */
    char *next;       /* the unread text, which the reader may overwrite; *end is NUL */
    char *end;
    bool at_end;       /* nothing is left beyond the window */
    uint64_t line;     /* the number of the last line that was read */
    uint64_t consumed; /* bytes taken from the file so far */
    uint64_t size;     /* of the file; 0 if unknown */

    /* If set, called over and over while a pipe has nothing to read. False gives up. */
    bool (*idle)(void *user);
    bool (*busy)(void *user); /* the same, but before each read, whether or not it must wait */
    void *user;

    sg_source_stream *stream;
} sg_source;

/* "-" is standard input. Nothing is read yet. Strings and data must outlive the source. */
bool sg_source_open(sg_source *source, const char *path, sg_error *error);
bool sg_source_open_memory(sg_source *source, const char *name, const void *data, size_t size,
                           sg_error *error);
void sg_source_close(sg_source *source);

/*
 * Moves the unread text to the front and reads at least one more byte, or sets `at_end`. The
 * unread text must be at most SG_MAX_LINE long.
 */
bool sg_source_fill(sg_source *source, sg_error *error);

/* The next line without its LF, CRLF or CR, valid and writable until the next call. */
sg_read sg_source_line(sg_source *source, char **line, sg_error *error);

#endif
