add_subdirectory(segsim)
