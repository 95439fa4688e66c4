add_library(sg_sim STATIC play.c sim.c)
target_link_libraries(sg_sim PUBLIC sg_core sg_capture)
