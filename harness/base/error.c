#include "base/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

static void add(sg_error *error, const char *format, va_list arguments)
{
    const size_t used = strlen(error->message);

    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    sg_clean_lines(error->message + used);
}

void sg_error_add(sg_error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    add(error, format, arguments);
    va_end(arguments);
}

void sg_error_set(sg_error *error, const char *file, uint64_t line, const char *format, ...)
{
    sg_error fresh = {""};
    va_list arguments;

    if (file != NULL && line != 0) {
        sg_error_add(&fresh, "%s:%" PRIu64 ": ", file, line);
    } else if (file != NULL) {
        sg_error_add(&fresh, "%s: ", file);
    }
    sg_clean_text(fresh.message); /* a newline in a file's name starts no line */

    va_start(arguments, format);
    add(&fresh, format, arguments);
    va_end(arguments);

    *error = fresh;
}
