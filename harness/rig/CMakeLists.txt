target_sources(sg_core PRIVATE findings.c rig.c)
