# The tests link the same objects to a model with a fault in it.
add_library(segsim_rtl_objects OBJECT inputs.c main.c random.c verdict.c)
target_link_libraries(segsim_rtl_objects PUBLIC sg_cli sg_lockstep)

add_executable(segsim_rtl_program)
set_target_properties(segsim_rtl_program PROPERTIES OUTPUT_NAME segsim-rtl)
target_link_libraries(segsim_rtl_program PRIVATE segsim_rtl_objects)
