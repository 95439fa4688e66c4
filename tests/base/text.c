#include "base/text.h"
#include "base/csv.h"
#include "base/error.h"
#include "support/support.h"

static void cleaning_leaves_only_printable_utf8(void **state)
{
    char text[] = "a\x1B[2J\n\xC2\x9B \xC2\xB0\xE2\x82\xAC \xFF\xC0\xAF\xED\xA0\x80\xE2\x82";

    (void)state;
    sg_clean_text(text);
    assert_string_equal(text, "a?[2J??? \xC2\xB0\xE2\x82\xAC ????????");
}

static void an_error_can_wrap_itself_and_keeps_its_lines(void **state)
{
    sg_error error;

    (void)state;
    sg_error_set(&error, NULL, 0, "bad \a\nsecond");
    sg_error_set(&error, "a.seg", 7, "%s", error.message);
    assert_string_equal(error.message, "a.seg:7: bad ?\nsecond");
}

static void cells_are_trimmed_and_unquoted(void **state)
{
    char line[] = " a ;\"b;\"\"c\"\" \";;\xC2\xA0"
                  "d\xC2\xA0;\"open";
    char *cells[5];

    (void)state;
    assert_int_equal(sg_csv_separator(line), ';');
    assert_int_equal(sg_csv_split(line, ';', cells, COUNT(cells)), 5);
    assert_string_equal(cells[0], "a");
    assert_string_equal(cells[1], "b;\"c\" ");
    assert_string_equal(cells[2], "");
    assert_string_equal(cells[3], "d");
    assert_string_equal(cells[4], "open");
}

static void a_decimal_comma_is_no_separator(void **state)
{
    (void)state;
    assert_int_equal(sg_csv_separator("0,5;1"), ';');
    assert_int_equal(sg_csv_separator("a,b,\"c;d;e\""), ',');
    assert_int_equal(sg_csv_separator("a\tb"), '\t');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cleaning_leaves_only_printable_utf8),
        cmocka_unit_test(an_error_can_wrap_itself_and_keeps_its_lines),
        cmocka_unit_test(cells_are_trimmed_and_unquoted),
        cmocka_unit_test(a_decimal_comma_is_no_separator),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
