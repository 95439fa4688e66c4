add_library(segsim INTERFACE)
target_include_directories(segsim INTERFACE include)
