/* --view in a build that has no window. */
#include "view.h"

bool view_open(view *shown, sg_sim *sim, const char *title, sg_error *error)
{
    (void)shown;
    (void)sim;
    (void)title;
    return SG_FAIL(error, "--view: this segsim-avr was built without SDL2");
}

void view_add_failure(view *shown, const sg_failure *failure)
{
    (void)shown;
    (void)failure;
}

bool view_idle(view *shown)
{
    (void)shown;
    return true;
}

void view_run(view *shown)
{
    (void)shown;
}

bool view_close(view *shown)
{
    (void)shown;
    return false;
}
