/* The linker puts this between lockstep and the RTL, which then gets the opposite options. */
#include "lockstep/rtl.h"

sg_rtl *open_as_asked(const char *part, sg_rtl_options options) __asm__("__real_sg_rtl_open");
sg_rtl *open_misstrapped(const char *part, sg_rtl_options options) __asm__("__wrap_sg_rtl_open");

sg_rtl *open_misstrapped(const char *part, sg_rtl_options options)
{
    options.commit_falling = !options.commit_falling;
    options.dt_swap = !options.dt_swap;
    return open_as_asked(part, options);
}
