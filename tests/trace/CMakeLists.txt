segsim_test(trace sg_core)
