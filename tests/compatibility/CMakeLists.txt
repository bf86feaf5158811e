# What users rely on from one release to the next.

rastrum_add_test(headers ${CMAKE_CURRENT_SOURCE_DIR}/headers.sh)
rastrum_add_test(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh)
rastrum_add_test(arithmetic ${CMAKE_CURRENT_SOURCE_DIR}/arithmetic.sh
    $<TARGET_FILE:rastrum::rastrum> $<TARGET_FILE:rastrum::scene>)

rastrum_add_test(abi_check ${CMAKE_CURRENT_SOURCE_DIR}/abi_test.sh)

# The files in frozen.sha256 are what users wrote for 1.0.0 and 1.1.0, and what those drew. They must
# go on working unedited: to show something new, add a file.
rastrum_add_test(frozen_files
    ${CMAKE_COMMAND} -E chdir ${PROJECT_SOURCE_DIR}
    sha256sum --check --quiet tests/compatibility/frozen.sha256)
set_tests_properties(headers exports arithmetic abi_check frozen_files PROPERTIES LABELS nosanitize)

# Between them the scenes use every key of version 1. Rounding may move, but not their meaning, so
# this has a tolerance and scripts/update-golden does not redraw them.
set(materials_flags --ignore 208,80,41,41) # a pbr sphere, whose shading 1.1.0 corrects
foreach(scene cameras defaults materials state)
    rastrum_add_test(frozen_${scene} ${CMAKE_COMMAND} -E env --unset=RASTRUM_UPDATE_GOLDEN
        $<TARGET_FILE:rastrum::cli> test ${CMAKE_CURRENT_SOURCE_DIR}/scenes/${scene}.json
        --tolerance 4 --max-pixels 20 ${${scene}_flags})
endforeach()

# A program that uses all of 1.0.0's API.
set(api_sources main.c mathematics.c state.c shaders.c surfaces.c pictures.c scenes.c)
list(TRANSFORM api_sources PREPEND api_1_0/)
foreach(kind "" _shared)
    add_executable(api_1_0${kind} ${api_sources})
    target_compile_options(api_1_0${kind} PRIVATE -pedantic -Werror $<$<CONFIG:Release>:-O1>)
    target_link_libraries(api_1_0${kind} PRIVATE rastrum::scene${kind})
    rastrum_add_test(api_1_0${kind}
        ${CMAKE_COMMAND} -E env --unset=RASTRUM_UPDATE_GOLDEN $<TARGET_FILE:api_1_0${kind}>)
endforeach()

# The classic pipeline's bits never move.
set_target_properties(fingerprint PROPERTIES EXCLUDE_FROM_ALL OFF)
add_executable(core_draws core_draws.c)
target_link_libraries(core_draws PRIVATE rastrum::rastrum)
foreach(program fingerprint core_draws)
    rastrum_add_test(classic_${program} ${CMAKE_CURRENT_SOURCE_DIR}/hashes.sh $<TARGET_FILE:fingerprint>
        $<TARGET_FILE:${program}> ${CMAKE_CURRENT_SOURCE_DIR}/classic/${program}.txt)
endforeach()
rastrum_add_test(classic_pictures ${CMAKE_CURRENT_SOURCE_DIR}/classic.sh
    $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:fingerprint>)

# Programs that use all that 1.1.0 added to the API, and all of its Python package.
set(api_sources main.c shaders.c textures.c surfaces.c models.c scenes.c)
list(TRANSFORM api_sources PREPEND api_1_1/)
foreach(kind "" _shared)
    add_executable(api_1_1${kind} ${api_sources})
    target_compile_options(api_1_1${kind} PRIVATE -pedantic -Werror $<$<CONFIG:Release>:-O1>)
    target_link_libraries(api_1_1${kind} PRIVATE rastrum::scene${kind})
    rastrum_add_test(api_1_1${kind} $<TARGET_FILE:api_1_1${kind}>)
endforeach()
if(TARGET rastrum_python)
    rastrum_add_test(api_1_1_python
        ${CMAKE_CURRENT_SOURCE_DIR}/python.sh ${CMAKE_CURRENT_SOURCE_DIR}/api_1_1.py)
    set_tests_properties(api_1_1_python PROPERTIES LABELS nosanitize)
endif()

# What 1.1.0 drew with pbr, glTF and each of its flags.
rastrum_add_test(pictures_1_1 ${CMAKE_CURRENT_SOURCE_DIR}/pictures_1_1.sh
    $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:fingerprint>)
set_tests_properties(pictures_1_1 PROPERTIES LABELS nosanitize)
