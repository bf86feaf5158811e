# shellcheck shell=bash
# What the checks on other machines share: their builds, and Wine.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"

[[ $(uname -m) == x86_64 ]] || die "this check runs on x86-64"
need_packages "${cross_packages[@]}" "${emulator_packages[@]}"

fetch_arm64_libraries() (
    [[ ! -d $1 ]] || exit 0
    rm -rf "$1.download"
    mkdir -p "$1.download"
    cd "$1.download" || exit
    private_apt_get apt libdeflate{0,-dev} libcmocka{0,-dev} libstb-dev -- \
        -o APT::Architecture=arm64 -o APT::Architectures=arm64 download
    for package in *.deb; do
        dpkg-deb --extract "$package" unpacked
    done
    mv unpacked "$1"
    rm -rf "$1.download"
)

# build_for windows|wasm|aarch64 [TARGET...]: in build-MACHINE. Node cannot run the tests.
build_for() {
    local machine=$1 folder=$root/build-$1
    shift
    if [[ $machine == aarch64 ]]; then
        fetch_arm64_libraries "$folder/libraries"
        configure "$folder" --toolchain "$root/cmake/aarch64.cmake" -DRASTRUM_WERROR=ON \
            -DCMAKE_FIND_ROOT_PATH="$folder/libraries" -DRASTRUM_VIEWER=OFF
    else
        "$root/scripts/cross" "$machine" -DRASTRUM_WERROR=ON
        [[ $machine == wasm ]] || configure "$folder" -DRASTRUM_TESTS=ON
    fi
    build "$folder" "$@"
}

# With settings of its own, and a server that stays, which makes each start several times quicker.
start_wine() {
    export WINEPREFIX=$root/build-windows/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    mkdir -p "$WINEPREFIX"
    wineserver --persistent </dev/null >/dev/null 2>&1 || true
    trap stop_wine EXIT
    wine wineboot </dev/null >/dev/null 2>&1 || die "Wine does not start"
}

stop_wine() {
    wineserver --kill || true
    wineserver --wait
}
