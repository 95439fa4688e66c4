add_library(model_bench STATIC bench.c probe.c)
target_link_libraries(model_bench PUBLIC segsim test_support m)

foreach(suite api commands decoding keys names power properties pwm rules_3wire rules_ccb slave
              waveforms words)
  segsim_test(${suite} model_bench)
endforeach()
