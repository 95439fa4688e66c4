add_library(sg_cli STATIC command_line.c json.c results.c setup_options.c summary.c transcript.c)
target_link_libraries(sg_cli PUBLIC sg_sim PRIVATE PkgConfig::SEGSIM_PROGRAMS_DEPS)

if(SEGSIM_PICTURES)
  target_compile_definitions(sg_cli PRIVATE SG_HAVE_PICTURES)
  target_link_libraries(sg_cli PRIVATE sg_render)
endif()
