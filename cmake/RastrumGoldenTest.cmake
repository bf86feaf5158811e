# rastrum_add_golden_test(<name> <scene, model or folder of scenes>
#                         [STRICT] [RECURSIVE] [MODELS] [REFERENCE <png>]
#                         [TOLERANCE <levels>] [MAX_PIXELS <count or share%>] [IGNORE_ANTIALIASING]
#                         [IGNORE <x,y,w,h>...] [FLAGS <flag of rastrum render>...])
#
# Adds a CTest test, labelled "golden", that runs `rastrum test`. Paths are relative to the current
# source folder. Its report is golden-reports/<name>/index.html in the current build folder.
# RASTRUM_UPDATE_GOLDEN=1 in ctest's environment rewrites the references that differ.
function(rastrum_add_golden_test name input)
    set(switches STRICT RECURSIVE MODELS IGNORE_ANTIALIASING)
    cmake_parse_arguments(PARSE_ARGV 2 arg "${switches}" "REFERENCE;TOLERANCE;MAX_PIXELS" "IGNORE;FLAGS")
    if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "rastrum_add_golden_test(${name}): unknown or incomplete arguments: "
                            "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
    endif()

    get_filename_component(input "${input}" ABSOLUTE)
    set(flags --report "${CMAKE_CURRENT_BINARY_DIR}/golden-reports/${name}" ${arg_FLAGS})
    foreach(switch IN LISTS switches)
        if(arg_${switch})
            string(TOLOWER "--${switch}" flag)
            string(REPLACE "_" "-" flag "${flag}")
            list(APPEND flags "${flag}")
        endif()
    endforeach()
    if(DEFINED arg_REFERENCE)
        get_filename_component(reference "${arg_REFERENCE}" ABSOLUTE)
        list(APPEND flags --reference "${reference}")
    endif()
    if(DEFINED arg_TOLERANCE)
        list(APPEND flags --tolerance "${arg_TOLERANCE}")
    endif()
    if(DEFINED arg_MAX_PIXELS)
        list(APPEND flags --max-pixels "${arg_MAX_PIXELS}")
    endif()
    foreach(region IN LISTS arg_IGNORE)
        list(APPEND flags --ignore "${region}")
    endforeach()

    add_test(NAME "${name}" COMMAND rastrum::cli test "${input}" ${flags})
    set_tests_properties("${name}" PROPERTIES LABELS golden)
endfunction()
