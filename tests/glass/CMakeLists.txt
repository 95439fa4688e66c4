add_library(test_glass_bench STATIC bench.c)
target_link_libraries(test_glass_bench PUBLIC test_support sg_core)

segsim_test(files test_glass_bench)
segsim_test(lcd test_glass_bench)
segsim_test(readout test_glass_bench)
