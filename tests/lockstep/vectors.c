/* The golden vectors hold on the RTL too. They are found as the test runs. */
#include "support/support.h"

static void every_vector_holds_in_lockstep(void **state)
{
    (void)state;
    const outcome result = shell("find \"$SOURCE_DIR/vectors\" -name '*.seg' | sort >list\n"
                                 "test -s list || { echo 'there are no vectors'; exit 1; }\n"
                                 "status=0\n"
                                 "while read -r script; do\n"
                                 "    timeout 300 segsim-rtl \"$script\" >log 2>&1 && continue\n"
                                 "    echo \"$script:\"; cat log; status=1\n"
                                 "done <list\n"
                                 "exit $status");

    assert_status(result, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_vector_holds_in_lockstep),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
