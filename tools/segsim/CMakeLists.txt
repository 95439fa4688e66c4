add_executable(segsim_program
  decode.c
  lists.c
  main.c
  run.c)
set_target_properties(segsim_program PROPERTIES OUTPUT_NAME segsim)
target_link_libraries(segsim_program PRIVATE sg_cli)
