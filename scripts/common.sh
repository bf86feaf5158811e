# shellcheck shell=bash
# What the scripts share: installing packages and building. All that it prints goes to stderr.
#
# The Bash of macOS is 3.2. Under `set -u` it takes an empty array for an unset one, so an array
# that may be empty is written ${name[@]+"${name[@]}"}.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${RASTRUM_BUILD_DIR:-$root/build}
jobs=${RASTRUM_JOBS:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
installed_packages=false

# shellcheck disable=SC2034 # for the scripts that read this file
{
    build_packages=(gcc g++ libc6-dev make cmake libstb-dev libdeflate-dev libdraco-dev
        libmeshoptimizer-dev libwebp-dev libexpat1-dev libassimp-dev)
    viewer_packages=(libsdl2-dev)
    opengl_packages=(libgl-dev libegl-dev libglx-dev libglvnd-core-dev libx11-dev libxext-dev)
    abi_packages=(abigail-tools python3)
    test_packages=("${build_packages[@]}" "${viewer_packages[@]}" "${opengl_packages[@]}"
        "${abi_packages[@]}" libcmocka-dev freeglut3-dev libmujoco-dev
        libosmesa6-dev xvfb libjson-c-dev pkgconf jq xauth xdotool parallel python3-jsonschema
        locales man-db python3-numpy python3-pytest python3-opengl)
    cross_packages=(cmake ninja-build dpkg-dev libstb-dev)
    windows_packages=(g++-mingw-w64-x86-64-win32)
    wasm_packages=(emscripten)
    lint_packages=(clang-format clang-tidy shellcheck eslint node-typescript flake8 mypy)
    # Without its preloader, Wine cannot be sure of the fixed addresses that it needs to start.
    emulator_packages=(wine wine64 wine64-preloader chromium qemu-user gcc-aarch64-linux-gnu
        libc6-dev-arm64-cross)
}

say() {
    echo "${0##*/}: $*" >&2
}

die() {
    say "$@"
    exit 2
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing. It never removes one.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -f $build_dir/CMakeCache.txt ]] ||
            say "this system has no apt; it needs its equivalents of these Debian packages: $*"
        return 0
    fi
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || command -v sudo >/dev/null ||
        die "there is no sudo; as root, run: apt-get install ${missing[*]}"
    say "installing ${missing[*]}"
    # One source that cannot be reached need not stop us: the install says if it matters.
    as_root apt-get update -qq >&2 </dev/null || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        --no-remove "${missing[@]}" >&2 </dev/null || die "could not install ${missing[*]}"
    installed_packages=true
}

# Node from elsewhere than Debian brings its own npm, and conflicts with Debian's.
need_npm() {
    command -v npm >/dev/null || need_packages npm
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        local status=$?
        grep -vE '^\[[ 0-9/%]+\] ' <<<"$output" >&2 || true
        die "failed with status $status: $*"
    }
}

# private_apt_get FOLDER PACKAGE... -- OPTION... COMMAND: downloads into the current folder. apt keeps
# its state in FOLDER, so the machine's own is not touched.
private_apt_get() {
    local state packages=()
    mkdir -p "$1"/{lists/partial,cache}
    state=$(cd "$1" && pwd)
    while shift && [[ $1 != -- ]]; do
        packages+=("$1")
    done
    shift
    touch "$state/status"
    local options=(-qq -o Dir::State::Lists="$state/lists" -o Dir::State::status="$state/status"
        -o Dir::Cache="$state/cache")
    # One source that cannot be reached need not stop us: the download says if it matters.
    apt-get "${options[@]}" "${@:1:$#-1}" update 2>/dev/null || true
    quietly apt-get "${options[@]}" "$@" "${packages[@]}"
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    quietly cmake -S "$root" -B "$folder" ${generator[@]+"${generator[@]}"} "$@"
}

# build FOLDER [TARGET...]: all of it, if no target is named.
build() {
    local folder=$1
    shift
    if [[ ! -f $folder/Makefile && ! -f $folder/build.ninja || $installed_packages == true ]]; then
        say "building in $folder"
        configure "$folder"
    fi
    quietly cmake --build "$folder" --parallel "$jobs" --target "${@:-all}"
}
