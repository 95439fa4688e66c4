add_subdirectory(segsim)

if(SEGSIM_AVR)
  add_subdirectory(segsim-avr)
endif()

if(SEGSIM_RTL)
  add_subdirectory(segsim-rtl)
endif()

if(SEGSIM_RTL AND SEGSIM_SIGROK AND SEGSIM_WINDOW)
  add_subdirectory(benchmark)
endif()
