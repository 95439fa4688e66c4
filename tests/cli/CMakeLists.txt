segsim_test(decode)
segsim_test(names PkgConfig::SEGSIM_PROGRAMS_DEPS)
segsim_test(run PkgConfig::SEGSIM_PROGRAMS_DEPS)
segsim_test(usage)
