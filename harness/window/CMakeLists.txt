add_library(sg_window STATIC screen.c window.c)
target_link_libraries(sg_window PUBLIC sg_render PRIVATE PkgConfig::SEGSIM_WINDOW_DEPS)
