segsim_test(rig sg_core)
