add_library(capture_bench STATIC bench.c)
target_link_libraries(capture_bench PUBLIC sg_capture test_support)

segsim_test(dialects capture_bench)
segsim_test(evidence capture_bench)
segsim_test(peers capture_bench)
segsim_test(pins capture_bench)
segsim_test(sessions capture_bench PkgConfig::SEGSIM_SIGROK_DEPS)
segsim_test(tables capture_bench)
