#include "base/outfile.h"
#include "support/support.h"

static void the_old_file_stays_until_the_new_one_is_committed(void **state)
{
    sg_outfile file;
    sg_error error;

    (void)state;
    write_file("out", "old");

    assert_true(sg_outfile_open(&file, "out", &error));
    fputs("dropped", file.stream);
    sg_outfile_discard(&file);
    assert_string_equal(read_file("out"), "old");

    assert_true(sg_outfile_open(&file, "out", &error));
    fputs("new", file.stream);
    fflush(file.stream);
    assert_string_equal(read_file("out"), "old");
    assert_true(sg_outfile_commit(&file, &error));
    assert_string_equal(read_file("out"), "new");

    assert_string_equal(shell("ls").out, "out\n");
}

static void a_link_and_the_permissions_are_kept(void **state)
{
    sg_outfile file;
    sg_error error;

    (void)state;
    assert_status(shell("echo old >real; chmod 640 real; ln -s real link"), 0);

    assert_true(sg_outfile_open(&file, "link", &error));
    fputs("new", file.stream);
    assert_true(sg_outfile_commit(&file, &error));

    assert_string_equal(shell("cat real; readlink link; stat -c %%a real").out, "newreal\n640\n");
}

static void failures_name_the_file_and_the_cause(void **state)
{
    sg_outfile file;
    sg_error error;

    (void)state;
    assert_false(sg_outfile_open(&file, "nowhere/out", &error));
    assert_string_equal(error.message, "nowhere/out: cannot write it: No such file or directory");

    assert_true(sg_outfile_open(&file, "/dev/full", &error));
    fputs("text", file.stream);
    assert_false(sg_outfile_commit(&file, &error));
    assert_string_equal(error.message, "/dev/full: cannot write it: No space left on device");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_file_stays_until_the_new_one_is_committed),
        cmocka_unit_test(a_link_and_the_permissions_are_kept),
        cmocka_unit_test(failures_name_the_file_and_the_cause),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
