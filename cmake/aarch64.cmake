# A toolchain file for Debian's cross compiler. Give CMAKE_FIND_ROOT_PATH a folder that holds the
# arm64 builds of libdeflate and stb, or build the core alone with -DRASTRUM_SCENE=OFF.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L /usr/aarch64-linux-gnu)
list(APPEND CMAKE_FIND_ROOT_PATH /usr/aarch64-linux-gnu)
include(${CMAKE_CURRENT_LIST_DIR}/SearchTargetOnly.cmake)
