# Copy this folder. With segsim installed:
#   cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.21)
project(clock C)
enable_testing()

if(NOT TARGET segsim::bench)
  find_package(segsim REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_executable(test_clock clock.c port_host.c test_clock.c)
target_link_libraries(test_clock PRIVATE segsim::bench PkgConfig::CMOCKA)
target_compile_definitions(test_clock PRIVATE GLASS="${SEGSIM_GLASS_DIR}/clock.csv"
                           GOLDEN="${CMAKE_CURRENT_SOURCE_DIR}/clock.golden.vcd")
add_test(NAME clock COMMAND test_clock)
