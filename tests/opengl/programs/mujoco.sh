#!/usr/bin/env bash
# mujoco.sh RASTRUM MUJOCO: MuJoCo's picture is Mesa's, but for the edges of shapes and shadows, and
# has the same bits with any threads and instructions.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/apps/cli/common.sh
source "$here/../../apps/cli/common.sh"
draw=("$2" "$here/workbench.xml")

"${draw[@]}" >mesa.tga
rastrum gl --threads 1 --isa portable -- "${draw[@]}" >ours.tga
rastrum compare mesa.tga ours.tga --tolerance 8 --max-pixels 1% --diff diff.png
for threads in 2 5; do
    rastrum gl --threads $threads -- "${draw[@]}" | cmp - ours.tga
done
