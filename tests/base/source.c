#include <stdio.h>
#include <string.h>

#include "base/source.h"
#include "support/support.h"

/* The lines, each followed by '|'; or the error. */
static const char *lines_of(const void *data, size_t size)
{
    static sg_error joined;
    sg_source source;
    sg_error error;
    sg_read result;
    char *line;

    joined.message[0] = '\0';
    assert_true(sg_source_open_memory(&source, "in", data, size, &error));
    while ((result = sg_source_line(&source, &line, &error)) == SG_READ_OK) {
        sg_error_add(&joined, "%s|", line);
    }
    if (result == SG_READ_FAILED) {
        joined = error;
    }

    sg_source_close(&source);
    return joined.message;
}

#define LINES_OF(literal) lines_of(literal, sizeof(literal) - 1)

static void every_line_ending_is_one(void **state)
{
    (void)state;
    assert_string_equal(LINES_OF("a\nb\r\n\r\nc\rd"), "a|b||c|d|");
    assert_string_equal(LINES_OF("a\r\n"), "a|");
    assert_string_equal(LINES_OF(""), "");
}

static void every_encoding_reads_the_same(void **state)
{
    (void)state;
    assert_string_equal(LINES_OF("\xEF\xBB\xBFx\xC2\xB0\n"), "x\xC2\xB0|");
    assert_string_equal(LINES_OF("\xFF\xFEx\0\xB0\0\n\0"), "x\xC2\xB0|");
    assert_string_equal(LINES_OF("\xFE\xFF\0x\0\xB0\0\n"), "x\xC2\xB0|");
    assert_string_equal(LINES_OF("x\0\xB0\0"), "x\xC2\xB0|");
    assert_string_equal(LINES_OF("\0x\0\xB0"), "x\xC2\xB0|");
}

/* With a byte-order mark before them, these pairs straddle every boundary between chunks. */
static void surrogate_pairs_survive_chunk_boundaries(void **state)
{
    enum {
        LINES = 60000
    };
    static const unsigned char LINE[] = {0x3D, 0xD8, 0x00, 0xDE, '\n', 0};
    static unsigned char data[2 + LINES * sizeof LINE] = {0xFF, 0xFE};
    sg_source source;
    sg_error error;
    char *line;

    (void)state;
    for (size_t i = 0; i < LINES; i++) {
        memcpy(data + 2 + i * sizeof LINE, LINE, sizeof LINE);
    }

    assert_true(sg_source_open_memory(&source, "in", data, sizeof data, &error));
    while (sg_source_line(&source, &line, &error) == SG_READ_OK) {
        assert_string_equal(line, "\xF0\x9F\x98\x80");
    }
    assert_int_equal(source.line, LINES);
    sg_source_close(&source);
}

static void binary_data_and_endless_lines_are_refused(void **state)
{
    static char endless[SG_MAX_LINE + 3] = "\n";

    (void)state;
    assert_string_equal(LINES_OF("abc\nd\0e"), "in:2: a NUL byte: this is not a text file");

    memset(endless + 1, 'x', sizeof endless - 1);
    assert_contains(lines_of(endless, sizeof endless), "in:2: the line is longer than the limit");
    assert_lacks(lines_of(endless, SG_MAX_LINE + 1), "limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_line_ending_is_one),
        cmocka_unit_test(every_encoding_reads_the_same),
        cmocka_unit_test(surrogate_pairs_survive_chunk_boundaries),
        cmocka_unit_test(binary_data_and_endless_lines_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
