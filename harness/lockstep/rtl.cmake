# Defines sg_rtl: the Verilog reference behind rtl.h. Needs the CXX language and Verilator 5.

find_package(verilator 5 REQUIRED)
find_package(Threads REQUIRED)

get_filename_component(SG_RTL_DIR "${CMAKE_CURRENT_LIST_DIR}/../../rtl_ref" ABSOLUTE)

# The generated code has a target of its own, which keeps it clear of our warnings, clang-tidy and
# the sanitizers.
add_library(sg_rtl_verilated STATIC)
target_compile_options(sg_rtl_verilated PRIVATE -w -O3 -g0 -fno-sanitize=all)
target_link_libraries(sg_rtl_verilated PUBLIC Threads::Threads)
set_target_properties(sg_rtl_verilated PROPERTIES
  CXX_CLANG_TIDY ""
  EXPORT_COMPILE_COMMANDS OFF
  UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 20)

# Adds the class V<name>: the file list `family`.f in its socket, with one parameter set.
function(sg_rtl_verilate name family parameter)
  set(file_list "${SG_RTL_DIR}/${family}.f")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file_list}")
  file(STRINGS "${file_list}" sources)
  list(TRANSFORM sources PREPEND "${SG_RTL_DIR}/")

  verilate(sg_rtl_verilated
    PREFIX V${name}
    TOP_MODULE ${family}_socket
    SOURCES ${sources} "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${family}_socket.sv"
    VERILATOR_ARGS -O3 --x-assign fast --x-initial fast --unroll-count 128 -G${parameter})
endfunction()

sg_rtl_verilate(bu97981kv bu97981 Part=0)
sg_rtl_verilate(bu97981muv bu97981 Part=1)
sg_rtl_verilate(bu97931fv bu97981 Part=2)
sg_rtl_verilate(bu97540_single bu97540 Slaves=0)
sg_rtl_verilate(bu97540_pair bu97540 Slaves=1)

get_target_property(sg_rtl_includes sg_rtl_verilated INTERFACE_INCLUDE_DIRECTORIES)
set_target_properties(sg_rtl_verilated PROPERTIES
  INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${sg_rtl_includes}")

add_library(sg_rtl STATIC "${CMAKE_CURRENT_LIST_DIR}/rtl.cpp")
target_include_directories(sg_rtl PUBLIC "${CMAKE_CURRENT_LIST_DIR}")
target_compile_features(sg_rtl PRIVATE cxx_std_14)
target_compile_options(sg_rtl PRIVATE -O3)
target_link_libraries(sg_rtl PRIVATE sg_rtl_verilated)
