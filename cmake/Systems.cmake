# What the compiler and the linker need on systems other than Linux.

set(target_processor ${CMAKE_SYSTEM_PROCESSOR})
set(shared_kind SHARED)
set(shared_link_options "")
set(wide_vector_flags "")
set(library_folder_at_run_time $ORIGIN)

if(WIN32)
    # The formats are C99's, but GCC would check them as if they were Microsoft's. And MinGW's
    # isfinite passes its argument as a float too, in a branch that is not taken.
    add_compile_options(-Wno-format -Wno-float-conversion)
    add_compile_definitions(WIN32_LEAN_AND_MEAN SDL_MAIN_HANDLED __USE_MINGW_ANSI_STDIO=1)
    add_link_options(LINKER:--stack,8388608)
    # A DLL knows nothing of visibility.
    file(CONFIGURE OUTPUT exports.map CONTENT "{ global: rst_*; local: *; };\n")
    if(CMAKE_C_COMPILER_ID STREQUAL GNU)
        set(shared_link_options LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map)
        # GCC spills wide vectors with aligned moves, to a stack that it aligns only to 16 bytes
        # (its bug 54412). The assembler makes them unaligned ones.
        set(wide_vector_flags -Wa,-muse-unaligned-vector-move)
    endif()
elseif(APPLE)
    add_compile_definitions(_DARWIN_C_SOURCE)
    set(library_folder_at_run_time @loader_path)
    # A universal build gets only the portable kernels.
    if(CMAKE_OSX_ARCHITECTURES)
        set(target_processor "${CMAKE_OSX_ARCHITECTURES}")
    endif()
elseif(EMSCRIPTEN)
    add_compile_options(-msimd128 $<$<COMPILE_LANGUAGE:CXX>:-fexceptions>)
    # There are no shared libraries.
    set(shared_kind OBJECT EXCLUDE_FROM_ALL)
endif()
