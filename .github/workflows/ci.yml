name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The linters' versions and the arm64 libraries are Debian's.
    container:
      image: debian:12
      # ThreadSanitizer needs address randomisation off, which the default profile forbids.
      options: --init --security-opt seccomp=unconfined
    timeout-minutes: 45
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: .ci/run
