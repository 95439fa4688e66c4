target_sources(sg_core PRIVATE compare.c scope.c track.c waveform.c write.c)
