segsim_test(reader sg_core)
