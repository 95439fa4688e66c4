segsim_test(errors)
segsim_test(expectations)
segsim_test(statements)
