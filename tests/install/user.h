/* Doing what a user does, in the scratch folder. */
#ifndef TEST_INSTALL_USER_H
#define TEST_INSTALL_USER_H

#include "support/support.h"

#define assert_runs(...) assert_status(shell(__VA_ARGS__), 0)

/*
 * Enters the scratch folder and saves there each block of the guides that is marked `file=NAME`.
 * `cmake` and `cc` become this build's, and `cc` gets the flags that its libraries need.
 */
int become_user(void **state);

/* Copies the sources to ./checkout, whatever state the repository is in, or if there is none. */
void copy_checkout(void);

/* Copies the guide's driver, glass and plain test into a folder. */
void copy_guide(const char *folder);

#endif
