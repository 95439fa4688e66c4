add_subdirectory(segsim)

if(SEGSIM_AVR)
  add_subdirectory(segsim-avr)
endif()
