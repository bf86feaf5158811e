#!/usr/bin/env bash
# python.sh PROGRAM: runs it on the package in the build folder.
set -euo pipefail

for python in python3 /usr/bin/python3; do
    "$python" -c 'import numpy' 2>/dev/null || continue
    export PYTHONPATH=$RASTRUM_BUILD_DIR/python PYTHONDONTWRITEBYTECODE=1
    unset PYTHONOPTIMIZE # which would drop the assertions
    "$python" "$1"
    exit
done
echo "skipped: needs numpy (Debian: python3-numpy)"
exit 77
