# rastrum_add_golden_test(<name> <scene, model or folder of scenes>
#                         [STRICT] [RECURSIVE] [MODELS] [REFERENCE <png>]
#                         [TOLERANCE <levels>] [MAX_PIXELS <count or share%>] [IGNORE_ANTIALIASING]
#                         [IGNORE <x,y,w,h>...] [FLAGS <flag of rastrum render>...])
# rastrum_add_golden_test(<name> <target or command> PROGRAM REFERENCE <png>
#                         [FRAME <number>] [HEADLESS] [ARGS <argument>...] [the tolerances above])
#
# The second form checks a frame of an OpenGL program. Unless it is HEADLESS, it gets a display of
# its own where xvfb-run is installed, so that no window manager chooses its size.
#
# Adds a CTest test, labelled "golden", that runs `rastrum test`. Paths are relative to the current
# source folder. Its report is golden-reports/<name>/index.html in the current build folder.
# RASTRUM_UPDATE_GOLDEN=1 in ctest's environment rewrites the references that differ.
function(rastrum_add_golden_test name input)
    set(switches STRICT RECURSIVE MODELS IGNORE_ANTIALIASING PROGRAM)
    cmake_parse_arguments(PARSE_ARGV 2 arg
        "${switches};HEADLESS" "REFERENCE;TOLERANCE;MAX_PIXELS;FRAME" "IGNORE;FLAGS;ARGS")
    if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "rastrum_add_golden_test(${name}): unknown or incomplete arguments: "
                            "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
    endif()

    if(arg_PROGRAM AND NOT DEFINED arg_REFERENCE)
        message(FATAL_ERROR "rastrum_add_golden_test(${name}): a PROGRAM needs a REFERENCE")
    elseif(NOT arg_PROGRAM AND (arg_HEADLESS OR DEFINED arg_FRAME OR DEFINED arg_ARGS))
        message(FATAL_ERROR "rastrum_add_golden_test(${name}): HEADLESS, FRAME and ARGS need PROGRAM")
    endif()

    if(arg_PROGRAM AND TARGET "${input}")
        set(input "$<TARGET_FILE:${input}>")
    elseif(NOT arg_PROGRAM OR EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${input}")
        get_filename_component(input "${input}" ABSOLUTE)
    endif()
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
    if(DEFINED arg_FRAME)
        list(APPEND flags --frame "${arg_FRAME}")
    endif()
    foreach(region IN LISTS arg_IGNORE)
        list(APPEND flags --ignore "${region}")
    endforeach()

    set(command rastrum::cli)
    if(arg_PROGRAM AND NOT arg_HEADLESS)
        find_program(RASTRUM_XVFB_RUN xvfb-run)
        mark_as_advanced(RASTRUM_XVFB_RUN)
        if(RASTRUM_XVFB_RUN)
            set(command "${RASTRUM_XVFB_RUN}" --auto-servernum "--server-args=-screen 0 1920x1080x24"
                $<TARGET_FILE:rastrum::cli>)
        endif()
    endif()
    add_test(NAME "${name}" COMMAND ${command} test ${flags} -- "${input}" ${arg_ARGS})
    set_tests_properties("${name}" PROPERTIES LABELS golden)
endfunction()
