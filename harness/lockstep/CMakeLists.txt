include(rtl.cmake)

add_library(sg_lockstep STATIC
  coverage.c
  history.c
  journal.c
  lockstep.c
  reference.c
  traffic.c
  traffic_3wire.c
  traffic_ccb.c)
target_link_libraries(sg_lockstep PUBLIC sg_sim PRIVATE sg_rtl)
