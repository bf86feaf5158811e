# What to build. Inside another project: no tests, no viewer, and nothing to install.

include(CMakeDependentOption)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()

set(scene_packages "libdeflate and stb (Debian: libdeflate-dev libstb-dev)")
set(scene_possible OFF)
if(TARGET rastrum::deflate AND RASTRUM_STB_INCLUDE_DIR)
    set(scene_possible ON)
endif()

option(RASTRUM_SCENE "Build rastrum::scene and the rastrum command" ON)
if(RASTRUM_SCENE AND NOT scene_possible)
    if(PROJECT_IS_TOP_LEVEL)
        message(FATAL_ERROR "Rastrum needs ${scene_packages}. "
                            "With -DRASTRUM_SCENE=OFF the core library builds without them.")
    endif()
    message(STATUS "Rastrum: no rastrum::scene, which needs ${scene_packages}")
    set(RASTRUM_SCENE OFF)
endif()

cmake_dependent_option(RASTRUM_VIEWER "Build rastrum-view" ${PROJECT_IS_TOP_LEVEL} RASTRUM_SCENE OFF)
if(RASTRUM_VIEWER AND NOT TARGET SDL2::SDL2)
    message(STATUS "Rastrum: no rastrum-view, which needs SDL 2.0.18 or later (Debian: libsdl2-dev)")
    set(RASTRUM_VIEWER OFF)
endif()

cmake_dependent_option(RASTRUM_OPENGL "Build the OpenGL driver" ${PROJECT_IS_TOP_LEVEL}
                       "CMAKE_SYSTEM_NAME STREQUAL Linux OR MINGW" OFF)
if(RASTRUM_OPENGL AND NOT RASTRUM_GL_INCLUDE_DIR)
    message(STATUS "Rastrum: no OpenGL driver, which needs OpenGL's headers (Debian: libgl-dev)")
    set(RASTRUM_OPENGL OFF)
endif()
foreach(door EGL GLX)
    cmake_dependent_option(RASTRUM_${door} "Build the OpenGL driver for ${door}" ON
                           "RASTRUM_OPENGL;NOT WIN32" OFF)
    if(RASTRUM_${door} AND NOT (RASTRUM_${door}_INCLUDE_DIR AND RASTRUM_GLVND_INCLUDE_DIR
                                AND RASTRUM_X11_INCLUDE_DIR AND TARGET rastrum::X11))
        string(TOLOWER ${door} name)
        message(STATUS "Rastrum: no ${door} driver, which needs the headers of ${door}, glvnd and X11 "
                       "(Debian: lib${name}-dev libglvnd-core-dev libx11-dev)")
        set(RASTRUM_${door} OFF)
    endif()
endforeach()

cmake_dependent_option(RASTRUM_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL}
                       RASTRUM_SCENE OFF)
if(RASTRUM_TESTS AND NOT TARGET rastrum::cmocka)
    message(STATUS "Rastrum: no tests, which need cmocka (Debian: libcmocka-dev)")
    set(RASTRUM_TESTS OFF)
endif()

# A build without one of these refuses, by name, the files that need it.
set(RASTRUM_FORMAT_LIBRARIES "")
foreach(library draco meshoptimizer webp expat)
    string(TOUPPER ${library} name)
    cmake_dependent_option(RASTRUM_${name} "Read the files that need ${library}, if it is there" ON
                           "RASTRUM_SCENE;TARGET rastrum::${library}" OFF)
    if(RASTRUM_${name})
        list(APPEND RASTRUM_FORMAT_LIBRARIES ${library})
    endif()
endforeach()
# Assimp is opened on demand, in a process that is forked for it.
cmake_dependent_option(RASTRUM_ASSIMP "Read FBX, COLLADA, 3DS and OFF, if Assimp is there" ON
                       "RASTRUM_SCENE;TARGET rastrum::assimp;UNIX;NOT EMSCRIPTEN" OFF)
if(RASTRUM_ASSIMP AND RASTRUM_assimp_LIBRARY MATCHES "[.]a$")
    message(STATUS "Rastrum: no Assimp, which must be a shared library")
    set(RASTRUM_ASSIMP OFF)
elseif(RASTRUM_ASSIMP)
    list(APPEND RASTRUM_FORMAT_LIBRARIES assimp)
endif()
if(RASTRUM_DRACO)
    include(CheckLanguage)
    check_language(CXX)
    if(CMAKE_CXX_COMPILER)
        enable_language(CXX)
    else()
        message(STATUS "Rastrum: no Draco, which needs a C++ compiler (Debian: g++)")
        set(RASTRUM_DRACO OFF)
        list(REMOVE_ITEM RASTRUM_FORMAT_LIBRARIES draco)
    endif()
endif()

cmake_dependent_option(RASTRUM_INSTALL "Add the install and package targets" ${PROJECT_IS_TOP_LEVEL}
                       "NOT EMSCRIPTEN" OFF)
set(RASTRUM_BUNDLED_LICENSES "" CACHE PATH "A folder with the licences of static libraries, to package")
option(RASTRUM_WIDE_KERNELS "Build the AVX2 and AVX-512 kernels on x86-64" ON)
option(RASTRUM_WERROR "Make warnings errors" OFF)
option(RASTRUM_ASSERTIONS "Check the internal contracts, as debug and sanitizer builds always do" OFF)
set(RASTRUM_SANITIZE "" CACHE STRING "What to give -fsanitize=, such as address,undefined or thread")

set(RASTRUM_CORPUS "" CACHE PATH "A folder of conformance scenes and models for further tests")
if(RASTRUM_CORPUS AND NOT IS_DIRECTORY "${RASTRUM_CORPUS}")
    message(FATAL_ERROR "RASTRUM_CORPUS is not a folder: ${RASTRUM_CORPUS}")
endif()
