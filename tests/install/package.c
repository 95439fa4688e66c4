/*
 * The .deb. It is made from a copy of the sources, so that they and their build can be deleted
 * before it is used. To be quick, that build is unoptimised and leaves out the Verilog.
 */
#include "user.h"

static int make_package(void **state)
{
    if (become_user(state) != 0) {
        return -1;
    }

    copy_checkout();
    assert_runs("cd checkout && cmake -B build -DCMAKE_BUILD_TYPE=None -DSEGSIM_TESTS=OFF "
                "-DSEGSIM_RTL=OFF && cmake --build build --parallel 2 --target package");
    assert_runs("mv checkout/build/segsim_*.deb segsim.deb && rm -rf checkout && "
                "dpkg-deb --extract segsim.deb root");
    return 0;
}

static void it_depends_on_what_it_links(void **state)
{
    const char *depends = shell("dpkg-deb --field segsim.deb Depends").out;

    (void)state;
    assert_contains(depends, "libc6 (>=");
    assert_contains(depends, "libcairo2");
    assert_contains(depends, "libjansson");
    assert_contains(depends, "librsvg2");
    assert_contains(depends, "libsdl2");
    assert_contains(depends, "libzip");
    assert_lacks(depends, "-dev");
    assert_lacks(depends, "segsim");
}

static void the_demo_runs_without_the_checkout(void **state)
{
    const outcome demo = shell("root/usr/bin/segsim run --json --png demo.png "
                               "root/usr/share/segsim/examples/scripts/demo.seg");

    (void)state;
    assert_status(demo, 0);
    assert_contains(demo.out, "\"12:34\"");
    assert_contains(shell("file demo.png").out, "PNG image");
}

static void the_guide_builds_against_it(void **state)
{
    (void)state;
    assert_runs("export PKG_CONFIG_PATH=$PWD/root/usr/lib/pkgconfig "
                "LD_LIBRARY_PATH=$PWD/root/usr/lib && sh -e run.sh");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_depends_on_what_it_links),
        cmocka_unit_test(the_demo_runs_without_the_checkout),
        cmocka_unit_test(the_guide_builds_against_it),
    };

    return cmocka_run_group_tests(tests, make_package, leave_scratch);
}
