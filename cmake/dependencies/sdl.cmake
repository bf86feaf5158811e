# SDL2 with a window, its events and the software renderer, and nothing else.
foreach(option AUDIO JOYSTICK HAPTIC HIDAPI POWER SENSOR LOCALE MISC FILESYSTEM DIRECTX XINPUT
        RENDER_D3D OPENGL OPENGLES VULKAN OFFSCREEN ASSEMBLY LIBC SHARED TEST CCACHE)
    set(SDL_${option} OFF CACHE BOOL "")
endforeach()
set(SDL2_DISABLE_SDL2MAIN ON CACHE BOOL "")
set(SDL2_DISABLE_INSTALL OFF CACHE BOOL "")
add_subdirectory(${SOURCES}/libsdl2 sdl)
target_compile_options(SDL2-static PRIVATE -O1)
