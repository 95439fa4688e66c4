segsim_test(errors)
segsim_test(expectations)
segsim_test(limits sg_sim)
segsim_test(statements)
