# These build as a user would, outside the checkout. A sanitised library needs a sanitised user.
add_library(test_install_user STATIC user.c)
target_link_libraries(test_install_user PUBLIC test_support)
target_compile_definitions(test_install_user PRIVATE
  CMAKE_PATH="${CMAKE_COMMAND}"
  C_COMPILER="${CMAKE_C_COMPILER}"
  USER_FLAGS="$<$<BOOL:${SEGSIM_SANITIZE}>:-fsanitize=address,undefined>")

if(SEGSIM_INSTALL)
  segsim_test(installed test_install_user)
  target_compile_definitions(test_install_installed PRIVATE LIBDIR="${CMAKE_INSTALL_LIBDIR}")
endif()

segsim_test(embedded test_install_user)
segsim_test(package test_install_user)
