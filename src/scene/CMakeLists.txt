# rastrum::scene: files, models and frames, on the core's public API.

include_directories(. ${RASTRUM_CORE_HELPERS})
rastrum_add_library(rastrum_scene scene rastrum-scene)
target_include_directories(rastrum_scene_objects SYSTEM PRIVATE ${RASTRUM_STB_INCLUDE_DIR})

file(GLOB kernels CONFIGURE_DEPENDS kernels/*.c)
rastrum_add_kernels(rastrum_scene ${kernels})

# Every other source is compiled once, unless it is for a system or a library that is not there.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER sources EXCLUDE REGEX "^(kernels|io/system)/")
if(WIN32)
    list(APPEND sources io/system/files_windows.c)
elseif(EMSCRIPTEN)
    list(APPEND sources io/system/files_wasm.c)
else()
    list(APPEND sources io/system/files_posix.c)
endif()

if(NOT RASTRUM_EXPAT)
    list(FILTER sources EXCLUDE REGEX "^(formats/3mf/|io/xml)")
endif()

if(RASTRUM_DRACO)
    list(APPEND sources formats/gltf/draco_adapter.cpp)
endif()

# For a source that opens a library on demand, by the name that linking would have recorded.
function(rastrum_name_library library source)
    set(name ${RASTRUM_${library}_LIBRARY})
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${name} OUTPUT_VARIABLE headers ERROR_QUIET)
    if(headers MATCHES "SONAME +([^\n]+)")
        set(name ${CMAKE_MATCH_1})
    endif()
    string(TOUPPER ${library} macro)
    set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS RSTI_${macro}_NAME="${name}")
    target_include_directories(rastrum_scene_objects SYSTEM PRIVATE ${RASTRUM_${library}_INCLUDE_DIR})
endfunction()

if(RASTRUM_MESHOPTIMIZER)
    rastrum_name_library(meshoptimizer formats/gltf/meshopt.c)
else()
    list(REMOVE_ITEM sources formats/gltf/meshopt.c)
endif()

if(RASTRUM_ASSIMP)
    rastrum_name_library(assimp formats/assimp/assimp.c)
    list(APPEND sources io/system/child_posix.c)
else()
    list(FILTER sources EXCLUDE REGEX "^formats/assimp/")
endif()
target_sources(rastrum_scene_objects PRIVATE ${sources})

list(TRANSFORM RASTRUM_LINKED_LIBRARIES PREPEND rastrum:: OUTPUT_VARIABLE dependencies)
target_link_libraries(rastrum_scene_objects PRIVATE ${dependencies})
foreach(kind static shared)
    target_link_libraries(rastrum_scene_${kind} PUBLIC rastrum_core_${kind}
        PRIVATE ${dependencies} ${RASTRUM_CXX_RUNTIME} ${CMAKE_DL_LIBS})
endforeach()
