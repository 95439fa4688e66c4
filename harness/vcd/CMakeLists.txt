target_sources(sg_core PRIVATE changes.c declarations.c rate.c tokens.c)
