#include "base/units.h"
#include "support/support.h"

static void decimals_are_exact_and_round_half_up(void **state)
{
    static const struct {
        const char *text;
        int scale;
        int64_t value;
    } CASES[] = {
        {"0", 9, 0},         {"-2.577828000", 9, -2577828000},
        {"1.2e-08", 9, 12},  {"5.20833333333333e-006", 9, 5208},
        {".5", 0, 1},        {"0.49", 0, 0},
        {"7.", 1, 70},       {"+1E3", 0, 1000},
        {"1e-999999", 9, 0}, {"123456789.123456789", 9, 123456789123456789},
    };

    (void)state;
    for (size_t i = 0; i < COUNT(CASES); i++) {
        int64_t value = -1;
        const char *rest = sg_scan_decimal(CASES[i].text, CASES[i].scale, &value);

        assert_non_null(rest);
        assert_string_equal(rest, "");
        assert_int_equal(value, CASES[i].value);
    }
}

static void what_is_no_number_or_too_large_is_refused(void **state)
{
    static const char *const CASES[] = {"",       ".", "-", "e5", "1e19", "99999999999999999999",
                                        "1e99999"};
    int64_t value;

    (void)state;
    for (size_t i = 0; i < COUNT(CASES); i++) {
        assert_null(sg_scan_decimal(CASES[i], 0, &value));
    }
}

static void quantities_take_their_units(void **state)
{
    sg_error error;
    int64_t ns;
    uint32_t value;

    (void)state;
    assert_true(sg_parse_time("1.5MS", &ns, &error) && ns == 1500000);
    assert_true(sg_parse_time("2 \xC2\xB5s", &ns, &error) && ns == 2000);
    assert_true(sg_parse_time("365d", &ns, &error) && ns == INT64_C(31536000000000000));
    assert_true(sg_parse_time("0", &ns, &error) && ns == 0);
    assert_true(sg_parse_frequency("40.96kHz", &value, &error) && value == 40960);
    assert_true(sg_parse_voltage("3.3", &value, &error) && value == 3300);
    assert_true(sg_parse_voltage("250mV", &value, &error) && value == 250);

    assert_false(sg_parse_time("100", &ns, &error));
    assert_contains(error.message, "'100' is not a time");
    assert_false(sg_parse_time("-1ms", &ns, &error));
    assert_false(sg_parse_time("50000d", &ns, &error));
    assert_false(sg_parse_frequency("0", &value, &error));
    assert_false(sg_parse_frequency("501MHz", &value, &error));
    assert_false(sg_parse_voltage("3,3", &value, &error));
}

static void counts_stop_at_their_maximum(void **state)
{
    sg_error error;
    uint64_t count;

    (void)state;
    assert_true(sg_parse_count("0xfF", 255, &count, &error) && count == 255);
    assert_true(sg_parse_count("18446744073709551615", UINT64_MAX, &count, &error));
    assert_false(sg_parse_count("18446744073709551616", UINT64_MAX, &count, &error));
    assert_false(sg_parse_count("256", 255, &count, &error));
    assert_false(sg_parse_count("2", 1, &count, &error));
    assert_false(sg_parse_count("", 9, &count, &error));
    assert_false(sg_parse_count("0x", 9, &count, &error));
    assert_false(sg_parse_count("1A", 99, &count, &error));
}

static void times_print_exactly(void **state)
{
    (void)state;
    assert_string_equal(sg_format_time(0).text, "0 ns");
    assert_string_equal(sg_format_time(999).text, "999 ns");
    assert_string_equal(sg_format_time(2000100).text, "2.0001 ms");
    assert_string_equal(sg_format_time(-1500000000).text, "-1.5 s");
    assert_string_equal(sg_format_time(3600000000001).text, "3600.000000001 s");
    assert_string_equal(sg_format_decimal(-5, 3).text, "-0.005");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_are_exact_and_round_half_up),
        cmocka_unit_test(what_is_no_number_or_too_large_is_refused),
        cmocka_unit_test(quantities_take_their_units),
        cmocka_unit_test(counts_stop_at_their_maximum),
        cmocka_unit_test(times_print_exactly),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
