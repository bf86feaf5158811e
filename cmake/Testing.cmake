# How a directory adds a test. Each runs in a folder of its own, with a time limit.

# The scripts and benchmarks use Linux and its tools, and start programs without an emulator. Any
# other build has the cmocka tests and the golden scenes, less those that call what its system lacks.
set(RASTRUM_EVERY_TEST OFF)
set(unportable_tests differential viewer)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
    set(RASTRUM_EVERY_TEST ON)
    set(unportable_tests "")
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # qemu-user cannot start a thread in the child of a process that had some.
    list(APPEND unportable_tests guest_fork)
else()
    list(APPEND unportable_tests core_allocation core_context core_cpu core_faults lesson_faults
        model_faults io_output_file scene_faults)
endif()
if(WIN32)
    list(APPEND unportable_tests io_folder fuzz_seeds guest_fork guest_signals)
endif()
add_custom_target(portable_tests ALL)

# A test may look inside any wing.
include_directories(tests src/core src/scene)

function(rastrum_add_test name)
    set(folder ${PROJECT_BINARY_DIR}/scratch/${name})
    file(MAKE_DIRECTORY ${folder})
    add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${folder})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77 ENVIRONMENT
        "RASTRUM_SOURCE_DIR=${PROJECT_SOURCE_DIR};RASTRUM_BUILD_DIR=${PROJECT_BINARY_DIR};RASTRUM_CORPUS=${RASTRUM_CORPUS}")
    if(NOT RASTRUM_EVERY_TEST)
        set_tests_properties(${name} PROPERTIES DISABLED ON)
    endif()
endfunction()

# Builds the sources into test_<name>, which may call the libraries' internal functions too.
function(rastrum_add_cmocka_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "CORE" "" "LIBRARIES")
    add_executable(test_${name} ${test_UNPARSED_ARGUMENTS})
    target_compile_definitions(test_${name} PRIVATE RASTRUM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # The tests' own code runs for less time than it would take to optimise fully or to give UBSan.
    target_compile_options(test_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
    if(RASTRUM_SANITIZE MATCHES undefined)
        target_compile_options(test_${name} PRIVATE -fno-sanitize=undefined,float-cast-overflow)
    endif()
    target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} rastrum::cmocka Threads::Threads
        $<IF:$<BOOL:${test_CORE}>,rastrum::rastrum,rastrum::scene>)
    rastrum_add_test(${name} test_${name})
    if(NOT name IN_LIST unportable_tests)
        add_dependencies(portable_tests test_${name})
        set_tests_properties(${name} PROPERTIES DISABLED OFF)
    endif()
endfunction()
