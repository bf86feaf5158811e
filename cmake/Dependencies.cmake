# Looks for the system's libraries, and makes a target of each one that is there.

set(THREADS_PREFER_PTHREAD_FLAG ON)
if(EMSCRIPTEN OR WIN32)
    # One has no threads, and the other's need no library.
    if(NOT TARGET Threads::Threads)
        add_library(Threads::Threads INTERFACE IMPORTED)
    endif()
else()
    find_package(Threads REQUIRED)
endif()
if(NOT EMSCRIPTEN)
    # For SDL_GetTicks64 and the wheel's fractions.
    find_package(SDL2 2.0.18 CONFIG QUIET)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/RastrumFind.cmake)
rastrum_find_library(deflate libdeflate.h)
rastrum_find_library(draco draco/compression/decode.h)
rastrum_find_library(meshoptimizer meshoptimizer.h)
rastrum_find_library(webp webp/decode.h)
rastrum_find_library(expat expat.h)
rastrum_find_library(assimp assimp/cimport.h)
rastrum_find_library(cmocka cmocka.h)
rastrum_find_library(OSMesa GL/osmesa.h)

# Only the headers: Khronos's, as libglvnd packages them, or MinGW's own.
if(MINGW)
    find_path(RASTRUM_GL_INCLUDE_DIR GL/glext.h PATHS ${CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES}
        NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
endif()
find_path(RASTRUM_GL_INCLUDE_DIR GL/glext.h)
find_path(RASTRUM_EGL_INCLUDE_DIR EGL/eglext.h)
find_path(RASTRUM_GLX_INCLUDE_DIR GL/glx.h)
find_path(RASTRUM_GLVND_INCLUDE_DIR glvnd/libeglabi.h)
find_path(RASTRUM_X11_INCLUDE_DIR X11/Xlib.h)
mark_as_advanced(RASTRUM_GL_INCLUDE_DIR RASTRUM_EGL_INCLUDE_DIR RASTRUM_GLX_INCLUDE_DIR
    RASTRUM_GLVND_INCLUDE_DIR RASTRUM_X11_INCLUDE_DIR)
# Xlib's development package brings XCB's headers and the protocol's with it.
rastrum_find_library(X11 xcb/xcbext.h)

# stb is compiled here, under the flags that keep its results the same everywhere.
find_path(RASTRUM_STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb)
mark_as_advanced(RASTRUM_STB_INCLUDE_DIR)
