segsim_test(outfile sg_core)
segsim_test(source sg_core)
segsim_test(text sg_core)
segsim_test(units sg_core)
