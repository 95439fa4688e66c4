/*
 * Four usual mistakes in a BU97981 driver that should show "12:34". Every test here fails, to show
 * what you would be told. Name one on the command line to run it alone.
 */
#include <segsim/cmocka.h>

/* A string of bytes, in one CSB window. */
#define SEND(bytes) send(bytes, sizeof(bytes) - 1)

#define SWRST "\x92"
#define ADSET_0 "\x83\x00"
#define RAMWR "\xA0"
#define DISPLAY_ON "\x81\x08"

/* For the clock's glass: four digits with the colon, and no icons. */
#define DIGITS "\x06\x7D\x5E\xC6\x00"

static segsim_bench *bench;

static void send(const char *bytes, size_t length)
{
    segsim_bench_set_pin(bench, SEGSIM_CSB, false);
    segsim_bench_spi(bench, (const uint8_t *)bytes, NULL, length);
    segsim_bench_set_pin(bench, SEGSIM_CSB, true);
}

static void start_correctly(void)
{
    SEND(SWRST);
    SEND(ADSET_0);
    SEND(RAMWR DIGITS);
    SEND(DISPLAY_ON);
}

/* Only CSB rising ends a RAM write, so the command is taken for more data. */
static void csb_left_low(void **state)
{
    static const uint8_t UNUSED_RAM[20] = {0};

    (void)state;
    SEND(SWRST);
    SEND(ADSET_0);

    segsim_bench_set_pin(bench, SEGSIM_CSB, false);
    segsim_bench_spi(bench, (const uint8_t *)RAMWR DIGITS, NULL, 6);
    segsim_bench_spi(bench, UNUSED_RAM, NULL, sizeof UNUSED_RAM);
    SEND(DISPLAY_ON);

    segsim_assert_text(bench, "12:34");
}

static void lsb_first(void **state)
{
    (void)state;
    segsim_bench_set_spi(bench, 1000000, 0, SEGSIM_LSB_FIRST);
    start_correctly();
    segsim_assert_text(bench, "12:34");
}

/* The text is right, as it may be on the first board. Only the rules tell. */
static void clock_too_fast(void **state)
{
    (void)state;
    segsim_bench_set_spi(bench, 8000000, 0, SEGSIM_MSB_FIRST);
    start_correctly();
    segsim_assert_text(bench, "12:34");
    segsim_assert_clean(bench);
}

/* The glass flashes whatever the RAM held at power-on. */
static void display_on_too_soon(void **state)
{
    (void)state;
    SEND(SWRST);
    SEND(DISPLAY_ON);
    segsim_bench_delay(bench, 50 * SEGSIM_MS);
    SEND(ADSET_0);
    SEND(RAMWR DIGITS);

    segsim_assert_text(bench, "12:34");
    segsim_assert_clean(bench);
}

static int power_on(void **state)
{
    (void)state;
    bench = segsim_bench_open(SEGSIM_BU97981KV, GLASS);
    return 0;
}

static int power_off(void **state)
{
    (void)state;
    return segsim_bench_close(bench) ? 0 : -1;
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(csb_left_low, power_on, power_off),
        cmocka_unit_test_setup_teardown(lsb_first, power_on, power_off),
        cmocka_unit_test_setup_teardown(clock_too_fast, power_on, power_off),
        cmocka_unit_test_setup_teardown(display_on_too_soon, power_on, power_off),
    };

    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
