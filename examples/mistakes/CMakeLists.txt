# Copy this folder. With segsim installed:
#   cmake -B build && cmake --build build && ctest --test-dir build --verbose
cmake_minimum_required(VERSION 3.21)
project(mistakes C)
enable_testing()

if(NOT TARGET segsim::bench)
  find_package(segsim REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_executable(mistakes mistakes.c)
target_link_libraries(mistakes PRIVATE segsim::bench PkgConfig::CMOCKA)
target_compile_definitions(mistakes PRIVATE GLASS="${SEGSIM_GLASS_DIR}/clock.csv")

# Each passes if the mistake fails its test, and the failure names the rule.
function(catches mistake rule)
  add_test(NAME ${mistake} COMMAND mistakes ${mistake})
  set_tests_properties(${mistake} PROPERTIES PASS_REGULAR_EXPRESSION ": ${rule} at .*1 FAILED TEST")
endfunction()

catches(csb_left_low swallowed-command)
catches(lsb_first bit-order)
catches(clock_too_fast tSCYC)
catches(display_on_too_soon uninitialised-ram)
