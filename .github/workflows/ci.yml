name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # To repeat one on Debian 12, run the same command: .ci/run JOB
  linux:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - {job: tests, name: Tests and golden pictures}
          - {job: lint, name: Linters and type checkers}
          - {job: asan, name: AddressSanitizer and UBSan}
          - {job: tsan, name: ThreadSanitizer}
          - {job: packages, name: "The ABI, the .deb and the tarball"}
          - {job: python, name: The Python package}
          - {job: same-bits, name: The same bits everywhere}
          - {job: platforms, name: "Wine, AArch64, Node and the page"}
    runs-on: ubuntu-latest
    # The linters' versions and the arm64 libraries are Debian's.
    container:
      image: debian:12
      # ThreadSanitizer needs address randomisation off, which the default profile forbids.
      options: --init --security-opt seccomp=unconfined
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v7
      - run: .ci/run ${{ matrix.job }}
      - name: Keep the reports of golden pictures that differ
        if: failure() && matrix.job == 'tests'
        uses: actions/upload-artifact@v7
        with:
          name: golden-reports
          path: build/**/golden-reports

  # The golden scenes among these tests hold each system to Linux's pixels.
  macos:
    name: macOS
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - run: brew install ninja libdeflate cmocka sdl2 webp draco
      # Homebrew has no stb. Debian's job has the oldest that is supported, so this takes the newest.
      - uses: actions/checkout@v7
        with:
          repository: nothings/stb
          path: build-stb
      - run: >-
          cmake -S . -B build -G Ninja -DCMAKE_PREFIX_PATH="$(brew --prefix)"
          -DRASTRUM_STB_INCLUDE_DIR="$PWD/build-stb"
      - run: cmake --build build
      - run: ctest --test-dir build --parallel 3 --output-on-failure --no-tests=error

  windows:
    name: Windows with MSYS2
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: msys2 {0}
    steps:
      # Test inputs are compared byte for byte.
      - run: git config --global core.autocrlf false
        shell: pwsh
      - uses: actions/checkout@v7
      - uses: actions/checkout@v7
        with:
          repository: nothings/stb
          path: build-stb
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: gcc:p cmake:p ninja:p libdeflate:p cmocka:p SDL2:p expat:p libwebp:p
      - run: cmake -S . -B build -G Ninja -DRASTRUM_STB_INCLUDE_DIR="$PWD/build-stb"
      - run: cmake --build build
      - run: ctest --test-dir build --parallel 4 --output-on-failure --no-tests=error
