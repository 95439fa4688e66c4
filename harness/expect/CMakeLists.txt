target_sources(sg_core PRIVATE marks.c matrix.c probe.c)
