/* segsim inside another project, with nothing installed. */
#include <stdlib.h>

#include "user.h"

/* A repository of its own, so that it does not matter what the checkout's HEAD is. */
static int publish(void **state)
{
    if (become_user(state) != 0) {
        return -1;
    }

    /* A git hook that runs the tests sets these to the checkout's repository. */
    unsetenv("GIT_DIR");
    unsetenv("GIT_INDEX_FILE");
    unsetenv("GIT_WORK_TREE");
    setenv("GIT_CONFIG_GLOBAL", "/dev/null", 1);

    copy_checkout();
    assert_runs("cd checkout && git init -q -b main && git add . && "
                "git -c user.name=test -c user.email= commit -q -m Sources");
    return 0;
}

static void fetch_content_needs_only_a_c_compiler(void **state)
{
    (void)state;
    copy_guide("fetched");
    assert_runs("CXX=false cmake -S fetched -B fetched/build -DSEGSIM_URL=\"file://$PWD/checkout\" "
                "&& cmake --build fetched/build --parallel 2");
    assert_string_equal(shell("cd fetched && build/test_lcd").out, "42\n");

    /* It looked for nothing, and built and installs nothing more. */
    assert_status(shell("grep 'PKG_CONFIG\\|CMAKE_CXX\\|SEGSIM_PATH_\\|CMAKE_BUILD_TYPE.*=.' "
                        "fetched/build/CMakeCache.txt"),
                  1);
    assert_string_equal(shell("find fetched/build/_deps/segsim-build -type f -perm -u+x").out, "");
    assert_runs("cmake --install fetched/build --prefix \"$PWD/nothing\" && ! test -e nothing");

    /* An example builds the same way, and its test is the only one. */
    const outcome tested =
        shell("cd fetched && cp -R ../checkout/examples/clock . && "
              "printf 'enable_testing()\\nadd_subdirectory(clock)\\n' >> CMakeLists.txt && "
              "cmake --build build --parallel 2 && ctest --test-dir build --output-on-failure");
    assert_status(tested, 0);
    assert_contains(tested.out, "0 tests failed out of 1\n");
}

static void add_subdirectory_gives_the_same_targets_and_no_internals(void **state)
{
    (void)state;
    copy_guide("nested");
    write_file("nested/CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.21)\n"
               "project(nested C)\n"
               "set(CMAKE_C_STANDARD 99)\n"
               "set(CMAKE_EXPORT_COMPILE_COMMANDS ON)\n"
               "set(BUILD_SHARED_LIBS ON)\n"
               "set(SEGSIM_PICTURES ON)\n"
               "set(SEGSIM_WINDOW ON)\n"
               "add_subdirectory(../checkout segsim)\n"
               "add_executable(look lcd.c port.c ../look.c)\n"
               "target_link_libraries(look segsim::view segsim::segsim)\n");

    assert_runs("cd nested && cmake -B build && cmake --build build --parallel 2 && "
                "SDL_VIDEODRIVER=dummy build/look && test -s lcd.png");

    const char *command =
        shell("grep 'command.*nested/lcd.c' nested/build/compile_commands.json").out;
    assert_contains(command, "harness/include");
    assert_lacks(command, "harness ");
    assert_lacks(command, " -D");
    assert_lacks(command, " -W");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fetch_content_needs_only_a_c_compiler),
        cmocka_unit_test(add_subdirectory_gives_the_same_targets_and_no_internals),
    };

    return cmocka_run_group_tests(tests, publish, leave_scratch);
}
