# A toolchain file for Emscripten. scripts/cross uses it, and gives CMAKE_FIND_ROOT_PATH the
# libraries that it has built.
find_program(RASTRUM_EMCC emcc REQUIRED)
file(REAL_PATH ${RASTRUM_EMCC} emcc)
find_file(RASTRUM_EMSCRIPTEN_TOOLCHAIN cmake/Modules/Platform/Emscripten.cmake REQUIRED
    PATHS ${emcc}/.. /usr/share/emscripten NO_CMAKE_FIND_ROOT_PATH)
include(${RASTRUM_EMSCRIPTEN_TOOLCHAIN})
include(${CMAKE_CURRENT_LIST_DIR}/SearchTargetOnly.cmake)

# emcc takes longer to start than most files take to compile. Where its Clang is at hand, as on
# Debian, C goes straight to that, with the flags that emcc would give it.
if(NOT DEFINED RASTRUM_EMCC_COMMAND)
    file(TOUCH ${CMAKE_BINARY_DIR}/empty.c)
    execute_process(COMMAND ${RASTRUM_EMCC} -v -c empty.c WORKING_DIRECTORY ${CMAKE_BINARY_DIR}
        ERROR_VARIABLE said)
    string(REGEX MATCH "\"[^\"\n]*clang[^\"\n]*\" -target[^\n]*/include/compat" command "${said}")
    set(RASTRUM_EMCC_COMMAND "${command}" CACHE INTERNAL "")
endif()
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES RASTRUM_EMCC_COMMAND)
if(RASTRUM_EMCC_COMMAND)
    set(CMAKE_C_COMPILE_OBJECT
        "${RASTRUM_EMCC_COMMAND} <DEFINES> <INCLUDES> <FLAGS> -o <OBJECT> -c <SOURCE>")
endif()
