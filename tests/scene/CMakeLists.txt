# A test FOLDER_NAME from each FOLDER/NAME_test.c, or just NAME where the two are the same.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.c)
if(NOT RASTRUM_EXPAT)
    list(FILTER sources EXCLUDE REGEX "/3mf/[^/]*$")
endif()
foreach(source IN LISTS sources)
    string(REGEX MATCH "([^/]*)/([^/]*)_test.c$" _ ${source})
    set(words ${CMAKE_MATCH_1} ${CMAKE_MATCH_2})
    list(REMOVE_DUPLICATES words)
    list(JOIN words _ name)
    rastrum_add_cmocka_test(${name} ${source}
        LIBRARIES model_loading scene_fixture zip_writer rastrum::deflate)
    target_include_directories(test_${name} SYSTEM PRIVATE ${RASTRUM_STB_INCLUDE_DIR})
endforeach()

if(RASTRUM_CORPUS OR EXISTS /usr/share/assimp/models)
    rastrum_add_test(formats_corpus
        bash ${CMAKE_CURRENT_SOURCE_DIR}/formats/corpus.sh $<TARGET_FILE:rastrum::cli>)
endif()

add_subdirectory(lessons)
