#!/usr/bin/env bash
# run.sh RASTRUM: runs pytest on the package in the build folder.
set -euo pipefail

for python in python3 /usr/bin/python3; do
    "$python" -c 'import numpy, pytest' 2>/dev/null || continue
    export PATH=${1%/*}:$PATH PYTHONPATH=$RASTRUM_BUILD_DIR/python PYTHONDONTWRITEBYTECODE=1
    "$python" -m pytest -q -W error::UserWarning -p no:cacheprovider --basetemp=work "${0%/*}"
    exit
done
echo "skipped: needs numpy and pytest (Debian: python3-numpy python3-pytest)"
exit 77
