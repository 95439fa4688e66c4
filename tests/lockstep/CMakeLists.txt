segsim_test(inputs)
segsim_test(vectors)

# segsim-rtl with its RTL strapped the other way, which gives real mismatches at known times.
add_executable(misstrapped_program misstrapped.c)
target_link_libraries(misstrapped_program PRIVATE segsim_rtl_objects)
target_link_options(misstrapped_program PRIVATE LINKER:--wrap=sg_rtl_open)

segsim_test(mismatch)
target_compile_definitions(test_lockstep_mismatch PRIVATE
                           MISSTRAPPED="$<TARGET_FILE:misstrapped_program>")

# --strict fails a run that missed a command or a mode. Further arguments go to segsim-rtl.
function(add_random_run name part)
  add_test(NAME lockstep.random.${name}
    COMMAND segsim_rtl_program --part ${part} ${ARGN} --random 10000 --seed 1 --strict
            --reproduce mismatch-${name}.seg)
endfunction()

add_random_run(bu97981kv bu97981kv)
add_random_run(bu97981gu bu97981gu)
add_random_run(bu97981muv bu97981muv)
add_random_run(bu97931fv bu97931fv)
add_random_run(bu97540kv bu97540kv)
add_random_run(bu97540kv_slave bu97540kv --slave)

# segsim-rtl with the model as a shared library, which plant-faults replaces with faulty ones.
add_library(planted_model SHARED $<TARGET_OBJECTS:segsim>)
add_executable(planted_program)
target_link_libraries(planted_program PRIVATE planted_model segsim_rtl_objects)
set_target_properties(planted_program PROPERTIES SKIP_BUILD_RPATH ON)

set(objects "${CMAKE_CURRENT_BINARY_DIR}/model_objects.txt")
file(GENERATE OUTPUT "${objects}" CONTENT "$<JOIN:$<TARGET_OBJECTS:segsim>,\n>\n")

set(script "${CMAKE_CURRENT_SOURCE_DIR}/plant-faults")
set(plant "${script}" "${CMAKE_C_COMPILER}" $<TARGET_FILE:planted_program> "${objects}")

add_custom_target(plant-faults COMMAND ${plant} USES_TERMINAL VERBATIM)
add_dependencies(plant-faults planted_program)

add_test(NAME lockstep.faults.apply COMMAND "${script}" --check)
add_test(NAME lockstep.faults.sample COMMAND ${plant} "whole bytes|regulator|master's contrast")
