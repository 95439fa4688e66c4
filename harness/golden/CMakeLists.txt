target_sources(sg_core PRIVATE compare.c track.c waveform.c write.c)
