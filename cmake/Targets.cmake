# The compiler's flags, and the functions with which a wing makes its library or its programs.
# Each source is compiled once, into objects that the static and the shared library both hold.

include(GNUInstallDirs)

# Rises, at most once in a release, when a public struct changes size.
set(RASTRUM_SOVERSION 3)

# Results must not depend on the compiler: no fused multiply-add, and sqrt is the bare instruction.
# Users of the libraries get these too, for their own shaders.
set(RASTRUM_EXACT_FLAGS -ffp-contract=off -fno-math-errno)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(NOT EMSCRIPTEN)
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# Each wing adds the folders that it may include from. src/core/CMakeLists.txt fills this one.
set(RASTRUM_CORE_HELPERS ${PROJECT_BINARY_DIR}/core_helpers)
include_directories(${PROJECT_SOURCE_DIR}/include)
add_compile_definitions(_GNU_SOURCE)
# -fno-fast-math undoes a parent project's flags. It resets the other two, so it comes first.
add_compile_options(-fno-fast-math ${RASTRUM_EXACT_FLAGS})
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers -Wno-psabi
                    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
# A parent project that chose no build type still wants a fast renderer.
add_compile_options($<$<CONFIG:>:-O3>)
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    add_compile_options(-fno-semantic-interposition)
elseif(CMAKE_C_COMPILER_ID MATCHES Clang)
    # An enum is how C names a whole number, and those are meant to mix with floats. Newer versions
    # of Clang warn of that, as they do for C++, and older ones do not know the warning.
    add_compile_options(-Wno-unknown-warning-option -Wno-enum-float-conversion)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/Systems.cmake)
if(RASTRUM_WERROR)
    add_compile_options(-Werror)
endif()
if(RASTRUM_ASSERTIONS OR RASTRUM_SANITIZE)
    add_compile_definitions(RSTI_ASSERTIONS)
else()
    add_compile_definitions($<$<CONFIG:Debug>:RSTI_ASSERTIONS>)
endif()
if(RASTRUM_SANITIZE)
    add_compile_options(-fsanitize=${RASTRUM_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${RASTRUM_SANITIZE})
endif()

# Makes <name>_objects, <name>_static and <name>_shared. Users know the last two as
# rastrum::<export_name> and rastrum::<export_name>_shared.
function(rastrum_add_library name export_name file_name)
    add_library(${name}_objects OBJECT)
    add_library(${name}_static STATIC $<TARGET_OBJECTS:${name}_objects>)
    add_library(${name}_shared ${shared_kind} $<TARGET_OBJECTS:${name}_objects>)
    target_link_options(${name}_shared PRIVATE ${shared_link_options})
    add_library(rastrum::${export_name} ALIAS ${name}_static)
    add_library(rastrum::${export_name}_shared ALIAS ${name}_shared)
    set_target_properties(${name}_static PROPERTIES EXPORT_NAME ${export_name})
    set_target_properties(${name}_shared PROPERTIES EXPORT_NAME ${export_name}_shared
        VERSION ${PROJECT_VERSION} SOVERSION ${RASTRUM_SOVERSION})
    foreach(target ${name}_static ${name}_shared)
        set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file_name}
            ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
            LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
        target_include_directories(${target} INTERFACE
            $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
        target_compile_features(${target} INTERFACE c_std_11)
        target_compile_options(${target} INTERFACE
            "$<$<COMPILE_LANGUAGE:C,CXX>:${RASTRUM_EXACT_FLAGS}>")
        target_link_libraries(${target} PUBLIC m PRIVATE Threads::Threads)
    endforeach()
endfunction()

set(RASTRUM_ISAS portable)
if(RASTRUM_WIDE_KERNELS AND target_processor MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    list(APPEND RASTRUM_ISAS avx2 avx512)
    set(bit_flags -mbmi -mbmi2 -mpopcnt ${wide_vector_flags})
    set(avx2_flags -DRSTI_ISA_AVX2 -mavx2 ${bit_flags})
    set(avx512_flags -DRSTI_ISA_AVX512 -mavx512f -mavx512bw -mavx512dq -mavx512vl ${bit_flags})
    add_compile_definitions(RSTI_X86_KERNELS)
endif()

# A kernel is compiled once for each instruction set, which RSTI_ISA names.
function(rastrum_add_kernels library)
    foreach(isa IN LISTS RASTRUM_ISAS)
        set(kernels ${library}_kernels_${isa})
        if(NOT TARGET ${kernels})
            add_library(${kernels} OBJECT)
            target_compile_definitions(${kernels} PRIVATE RSTI_ISA=${isa})
            target_compile_options(${kernels} PRIVATE ${${isa}_flags})
            target_sources(${library}_static PRIVATE $<TARGET_OBJECTS:${kernels}>)
            if(TARGET ${library}_shared)
                target_sources(${library}_shared PRIVATE $<TARGET_OBJECTS:${kernels}>)
            endif()
        endif()
        target_sources(${kernels} PRIVATE ${ARGN})
    endforeach()
endfunction()

if(RASTRUM_OPENGL)
    add_compile_definitions(RSTI_HAVE_OSMESA)
endif()
foreach(door EGL GLX)
    if(RASTRUM_${door})
        add_compile_definitions(RSTI_HAVE_${door})
    endif()
endforeach()

if(RASTRUM_SCENE)
    foreach(library IN LISTS RASTRUM_FORMAT_LIBRARIES)
        string(TOUPPER ${library} name)
        add_compile_definitions(RSTI_HAVE_${name})
    endforeach()

    # A shared meshoptimizer is opened when a file needs it. Debian has no other, and linking it
    # would rule out static programs.
    set(RASTRUM_LINKED_LIBRARIES deflate ${RASTRUM_FORMAT_LIBRARIES})
    list(REMOVE_ITEM RASTRUM_LINKED_LIBRARIES assimp)
    if(RASTRUM_meshoptimizer_LIBRARY MATCHES "[.]a$")
        add_compile_definitions(RSTI_MESHOPTIMIZER_LINKED)
    else()
        list(REMOVE_ITEM RASTRUM_LINKED_LIBRARIES meshoptimizer)
    endif()
    # Named here, since a program in C is linked without it.
    set(RASTRUM_CXX_RUNTIME "")
    if(RASTRUM_DRACO)
        set(RASTRUM_CXX_RUNTIME ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
        list(FILTER RASTRUM_CXX_RUNTIME INCLUDE REGEX "c\\+\\+")
    endif()
endif()

# A program for users, in the top of the build folder. Its target is rastrum_<export_name>, which
# other projects know as rastrum::<export_name>.
function(rastrum_add_program export_name file_name)
    add_executable(rastrum_${export_name} ${ARGN})
    add_executable(rastrum::${export_name} ALIAS rastrum_${export_name})
    target_link_libraries(rastrum_${export_name} PRIVATE rastrum::scene)
    set_target_properties(rastrum_${export_name} PROPERTIES
        OUTPUT_NAME ${file_name}
        EXPORT_NAME ${export_name}
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()
