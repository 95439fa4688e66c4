segsim_test(compare sg_core)
