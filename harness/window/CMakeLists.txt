add_library(sg_window STATIC
  command_log.c
  controls.c
  dashboard.c
  host.c
  input.c
  layout.c
  pacer.c
  paint.c
  pane_board.c
  pane_frame.c
  pane_glass.c
  pane_lists.c
  pane_scope.c
  pin_log.c
  rect.c
  screen.c
  screenshot.c
  window.c)
target_include_directories(sg_window PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/../include)
target_link_libraries(sg_window PUBLIC sg_render PRIVATE PkgConfig::SEGSIM_WINDOW_DEPS)
