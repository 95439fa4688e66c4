/* Names from users' files stay text in everything that the program writes. */
#include <jansson.h>
#include <string.h>

#include "support/support.h"

/* Markup, a format, an escape sequence, a bell, a C1 control and a byte that is no UTF-8. */
#define ODD "<b>%s\\\x1B[2J\a\xC2\x9B\xFF"
#define ODD_FILE "a\n\r" ODD

static void assert_plain(const char *text)
{
    assert_null(strpbrk(text, "\x1B\a\r\x9B\xFF"));
}

static void assert_json(const char *text)
{
    json_t *parsed = json_loads(text, 0, NULL);

    assert_true(json_is_object(parsed));
    json_decref(parsed);
    assert_lacks(text, "\\u00");
}

static void an_icon(void **state)
{
    (void)state;
    write_file("glass.csv", "PIN,COM0\nSEG0," ODD "\n");
    write_file("a.seg",
               "part bu97981kv\nglass glass.csv\nsend 92 91 81 08\nwait 50ms\nexpect lit none\n");

    outcome result = shell("segsim run a.seg --png a.png --vcd a.vcd");
    assert_status(result, 1);
    assert_contains(result.out, "<b>%s\\?[2J?");
    assert_contains(result.err, "<b>%s\\?[2J?");
    assert_plain(result.out);
    assert_plain(result.err);

    result = shell("segsim run a.seg --json");
    assert_contains(result.out, "\"icons\": [\"<b>%s\\\\?[2J?");
    assert_json(result.out);

    /* It is drawn in the one, and has no place in the other. */
    assert_status(
        shell("grep -q IEND a.png && grep -q COM0 a.vcd && ! grep -F '<b>%%s' a.png a.vcd"), 0);
}

static void a_signal(void **state)
{
    (void)state;
    write_file("a.vcd",
               "$var wire 1 c CS_" ODD " $end $var wire 1 k SCK $end $var wire 1 d SD $end\n"
               "$enddefinitions $end\n#0 1c 0k 0d #1000 0c #2000 1k #2001 0k #3000 1c\n");

    outcome result = shell("segsim run a.vcd --part bu97981kv --vcd -");
    assert_contains(result.err, "CSB is 'CS_<b>%s\\?[2J?");
    assert_plain(result.err);
    assert_contains(result.out, " CSB $end");
    assert_lacks(result.out, "<b>");

    result = shell("segsim decode a.vcd --part bu97981kv --pin CSB=absent");
    assert_contains(result.err, "CS_<b>%s\\?[2J?");
    assert_plain(result.err);
}

/* A newline in it must not start a line that looks like the program's own. */
static void a_file_name(void **state)
{
    (void)state;
    write_file(ODD_FILE ".bad", "sned\n");
    write_file(ODD_FILE ".good", "part bu97981kv\nsend 00\nexpect display on\n");

    outcome result = shell("segsim run *.bad");
    assert_contains(result.err, "a?\?<b>%s\\?[2J?");
    assert_plain(result.err);

    result = shell("segsim run *.good");
    assert_contains(result.out, "a?\?<b>%s\\?[2J?");
    assert_contains(result.err, "a?\?<b>%s\\?[2J?");
    assert_plain(result.out);
    assert_plain(result.err);

    assert_json(shell("segsim run *.good --json").out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_icon),
        cmocka_unit_test(a_signal),
        cmocka_unit_test(a_file_name),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
