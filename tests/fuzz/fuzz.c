#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

bool is_plain_text(const char *text)
{
    while (*text != '\0') {
        const unsigned char *byte = (const unsigned char *)text;
        const size_t length = sg_utf8_length(text);
        const bool c0 = (byte[0] < ' ' && byte[0] != '\n') || byte[0] == 0x7F;
        const bool c1 = byte[0] == 0xC2 && byte[1] < 0xA0;

        if (length == 0 || c0 || c1) {
            return false;
        }
        text += length;
    }
    return true;
}

bool is_clear_error(const sg_error *error, const char *file)
{
    const char *rest = sg_after_prefix(error->message, file);

    return rest != NULL && *rest == ':' && strlen(rest) > strlen(": ") && is_plain_text(rest);
}

void write_scratch(const char *name, const void *data, size_t size)
{
    /* Some file systems flush a file to the disk when it is truncated. */
    remove(name);

    FILE *file = fopen(name, "wb");
    require(file != NULL);
    require(fwrite(data, 1, size, file) == size);
    require(fclose(file) == 0);
}
