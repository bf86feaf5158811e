# For .ci/same-bits, which also builds it where there is no cmocka.
add_executable(fingerprint EXCLUDE_FROM_ALL fingerprint.c)
target_link_libraries(fingerprint PRIVATE rastrum::rastrum)
if(EMSCRIPTEN)
    target_link_options(fingerprint PRIVATE -O1 -sASSERTIONS=0 -sSINGLE_FILE -sALLOW_MEMORY_GROWTH
        -sEXIT_RUNTIME)
endif()

# With the tests, their own folder adds it.
if(RASTRUM_OPENGL AND NOT RASTRUM_TESTS)
    add_subdirectory(../opengl/random ../opengl/random EXCLUDE_FROM_ALL)
endif()
