# Copy this folder. With segsim installed:
#   cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.21)
project(radio C)
enable_testing()

if(NOT TARGET segsim::bench)
  find_package(segsim REQUIRED OPTIONAL_COMPONENTS view)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_library(radio STATIC radio.c port_host.c)
target_link_libraries(radio PUBLIC segsim::bench)
target_compile_definitions(radio PUBLIC GLASS="${SEGSIM_GLASS_DIR}/radio.csv")

add_executable(test_radio test_radio.c)
target_link_libraries(test_radio PRIVATE radio PkgConfig::CMOCKA)
add_test(NAME radio COMMAND test_radio)

if(TARGET segsim::view)
  add_executable(radio_live live.c)
  target_link_libraries(radio_live PRIVATE radio segsim::view)
endif()
