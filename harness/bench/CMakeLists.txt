target_sources(sg_core PRIVATE bench.c display.c message.c port.c signals.c)

if(SEGSIM_WINDOW)
  add_library(sg_view STATIC view.c)
  target_link_libraries(sg_view PUBLIC sg_window)
endif()
