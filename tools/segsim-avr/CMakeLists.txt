add_executable(segsim-avr main.c)
target_link_libraries(segsim-avr PRIVATE sg_avr sg_cli)

if(SEGSIM_WINDOW)
  target_sources(segsim-avr PRIVATE view.c)
  target_link_libraries(segsim-avr PRIVATE sg_window)
else()
  target_sources(segsim-avr PRIVATE view_absent.c)
endif()
