# shellcheck shell=bash disable=SC2154 # scripts/bench reads this file, and sets its variables.
# Times unmodified OpenGL programs through `rastrum gl`, and on llvmpipe.

on_rastrum() {
    "$build_dir/rastrum" gl "${how[@]}" -- "$@"
}

# row NAME MESA_MS OUR_MS
row() {
    awk -v name="$1" -v mesa="$2" -v ours="$3" \
        'BEGIN { printf "| %-48.48s | %11.2f | %10.2f | %7.2fx |\n", name, mesa, ours, mesa / ours }'
}

with_mean() {
    awk -F '|' -v name="$1" '{ print; sum += log($3 / $4) }
        END { printf "| %-48s | %11s | %10s | %7.2fx |\n", name ", geometric mean", "", "", exp(sum / NR) }'
}

median() {
    printf '%s\n' "$@" | sort -n | sed -n "$((($# + 1) / 2))p"
}

# compare_program NAME COMMAND...: the command prints milliseconds. The drivers take three turns.
compare_program() {
    local theirs=() ours=()
    for _ in 1 2 3; do
        theirs+=("$("${@:2}")")
        ours+=("$(on_rastrum "${@:2}")")
    done
    row "$1" "$(median "${theirs[@]}")" "$(median "${ours[@]}")"
}

mujoco_frames() {
    local draw=("$programs/bench_mujoco" "$root/tests/opengl/programs/workbench.xml")
    compare_program "MuJoCo, 84x84" "${draw[@]}" 84 84 "$frames" shadows
    compare_program "MuJoCo, 84x84, no shadows or reflections" "${draw[@]}" 84 84 "$frames" plain
    compare_program "MuJoCo, 640x480" "${draw[@]}" 640 480 "$frames" shadows
}

scenes_in_glsl() {
    local scene theirs ours
    for scene in "${scenes[@]}"; do
        theirs=$("$programs/bench_peer" "$scene" "$work/mesa.png" "$frames")
        ours=$(on_rastrum "$programs/bench_peer" "$scene" "$work/rastrum.png" "$frames")
        quietly "$build_dir/rastrum" compare "$work"/{mesa,rastrum}.png --tolerance 8 --max-pixels 0.5%
        row "${scene##*/} in GLSL" "$theirs" "$ours"
    done
}

# Prints each scene's name and milliseconds, with a tab between them. It takes a launcher.
glmark2_times() {
    "$@" glmark2 --off-screen --frame-end finish -s 1280x720 -b :duration=1 |
        sed -nE 's/duration=[0-9.]+:?//; s/^(\[.*[^:]):? FPS: [0-9]+ FrameTime: ([0-9.]+).*/\1\t\2/p'
}

glmark2_scenes() {
    local name theirs ours
    glmark2_times command >"$work/glmark2-mesa"
    glmark2_times on_rastrum >"$work/glmark2-rastrum"
    cmp -s <(cut -f 1 "$work/glmark2-mesa") <(cut -f 1 "$work/glmark2-rastrum") ||
        die "glmark2 did not run the same scenes on both drivers"
    paste "$work"/glmark2-{mesa,rastrum} | while IFS=$'\t' read -r name theirs _ ours; do
        row "glmark2 $name" "$theirs" "$ours"
    done
}

first_frame() {
    local theirs ours
    theirs=$(measure_process "$programs/bench_first_frame")
    ours=$(measure_process "$build_dir/rastrum" gl "${how[@]}" -- "$programs/bench_first_frame")
    row "GLUT, start to first frame (${theirs#* } MB and ${ours#* } MB)" "${theirs% *}" "${ours% *}"
}

opengl_programs() (
    shopt -s inherit_errexit
    need_packages "${opengl_packages[@]}" libmujoco-dev freeglut3-dev glmark2-x11 libgl1-mesa-dri xvfb
    configure "$build_dir"
    build "$build_dir" rastrum_gl bench_{mujoco,peer,first_frame}
    export LP_NUM_THREADS=$threads
    printf '| %-48s | llvmpipe ms | Rastrum ms | speed-up |\n' program
    echo '|--------------------------------------------------|------------:|-----------:|---------:|'
    (
        choose_mesa
        mujoco_frames
        scenes_in_glsl | with_mean "the scenes in GLSL"
    )
    coproc server { exec Xvfb -displayfd 1 -noreset -screen 0 1920x1080x24 2>/dev/null; }
    trap 'kill "$server_PID"' EXIT
    read -r number <&"${server[0]}"
    export DISPLAY=:$number
    first_frame
    glmark2_scenes | with_mean glmark2
)
