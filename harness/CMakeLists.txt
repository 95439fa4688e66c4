# sg_core needs only the C library: it is what a user's host tests link. A subfolder either adds
# its sources to it or, if it needs more or serves only the programs, makes a library of its own.
add_library(sg_core STATIC)
target_include_directories(sg_core PUBLIC . include)
target_compile_definitions(sg_core PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(sg_core PUBLIC segsim m)

add_subdirectory(base)
add_subdirectory(rig)
add_subdirectory(glass)
add_subdirectory(expect)
add_subdirectory(vcd)
add_subdirectory(trace)
add_subdirectory(golden)
add_subdirectory(bench)

if(SEGSIM_PICTURES)
  add_subdirectory(render)
endif()

if(SEGSIM_WINDOW)
  add_subdirectory(window)
endif()

if(SEGSIM_PROGRAMS)
  add_subdirectory(capture)
  add_subdirectory(sim)
  add_subdirectory(script)
  add_subdirectory(cli)
endif()

if(SEGSIM_AVR)
  add_subdirectory(avr)
endif()

if(SEGSIM_RTL)
  add_subdirectory(lockstep)
endif()
