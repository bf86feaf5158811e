# The command for Node, with the build folder as its npm package, and the page in web/ beside it.

# The objects are optimised already. Linking at -O2 would take many times as long, and needs Node
# modules that Debian's Emscripten does not find by itself.
set(link_options -O1 -fexceptions -sASSERTIONS=0 -sMODULARIZE -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH
    -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB
    --js-library=${PROJECT_SOURCE_DIR}/src/scene/io/system/files_wasm.js)
set(link_inputs ${PROJECT_SOURCE_DIR}/src/scene/io/system/files_wasm.js ${CMAKE_CURRENT_SOURCE_DIR}/node.js)

target_link_options(rastrum_cli PRIVATE ${link_options} -sEXPORT_NAME=createRastrum -sSINGLE_FILE
    -sEXIT_RUNTIME -sEXPORTED_RUNTIME_METHODS=ENV -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
    --extern-post-js=${CMAKE_CURRENT_SOURCE_DIR}/node.js
    --extern-pre-js=${CMAKE_CURRENT_BINARY_DIR}/first-line.txt)
file(CONFIGURE OUTPUT first-line.txt CONTENT "#!/usr/bin/env node\n")
configure_file(package.json.in ../package.json @ONLY)
configure_file(${PROJECT_SOURCE_DIR}/README.md ../README.md COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/LICENSE ../LICENSE COPYONLY)

set(site ${PROJECT_BINARY_DIR}/web)
add_executable(rastrum_page page.c)
target_link_libraries(rastrum_page PRIVATE rastrum_common)
target_link_options(rastrum_page PRIVATE ${link_options} -sEXPORT_NAME=createPage --no-entry
    -sENVIRONMENT=worker -sEXPORTED_RUNTIME_METHODS=ccall
    -sEXPORTED_FUNCTIONS=_page_open,_page_draw,_page_describe,_page_save)
set_target_properties(rastrum_page PROPERTIES OUTPUT_NAME rastrum-page
    RUNTIME_OUTPUT_DIRECTORY ${site})
set_target_properties(rastrum_cli rastrum_page PROPERTIES LINK_DEPENDS "${link_inputs}")

foreach(file index.html page.css caption.js engine.js gestures.js inputs.js memory_files.js page.js
        worker.js)
    configure_file(${file} ${site}/${file} COPYONLY)
endforeach()
set(assets ${PROJECT_SOURCE_DIR}/assets)
file(COPY ${assets}/models ${assets}/textures DESTINATION ${site}/assets)
foreach(scene showcase pipeline)
    configure_file(${assets}/scenes/${scene}.json ${site}/assets/scenes/${scene}.json COPYONLY)
endforeach()
if(RASTRUM_BUNDLED_LICENSES)
    file(COPY ${RASTRUM_BUNDLED_LICENSES} DESTINATION ${site})
    file(COPY ${RASTRUM_BUNDLED_LICENSES} DESTINATION ..)
endif()
