target_sources(sg_core PRIVATE trace.c)
