#!/usr/bin/env bash
# command.sh RASTRUM FRAMES: `rastrum gl`, and `rastrum test --program`, on a program that was linked
# with the system's OSMesa.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/../../apps/cli/common.sh"
frames=$2
unset RASTRUM_UPDATE_GOLDEN RASTRUM_GL_DEBUG RASTRUM_GL_THREADS

[[ $("$frames" 0) != Rastrum* ]] || fail "the program finds Rastrum unasked"
[[ $(rastrum gl -- "$frames" 0) == Rastrum* ]] || fail "the program does not find Rastrum"
[[ $(rastrum gl -- sh -c "'$frames' 0") == Rastrum* ]] || fail "a child does not find Rastrum"
[[ $(eval "$(rastrum gl --env)" && "$frames" 0) == Rastrum* ]] || fail "--env does not lead to Rastrum"
equal "$(LD_LIBRARY_PATH="/a b" rastrum gl -- printenv LD_LIBRARY_PATH | cut -d: -f2-)" "/a b"
equal "$(rastrum gl --threads 3 --isa portable -- printenv RASTRUM_GL_THREADS RASTRUM_GL_ISA)" $'3\nportable'
equal "$(rastrum gl -- sh -c 'exit 7' || echo $?)" 7
equal "$(rastrum gl -- sh -c 'kill -PIPE $$' || echo $?)" 141

rastrum gl -- "$frames" 0 error >/dev/null 2>quiet
equal "$(cat quiet)" ""
RASTRUM_GL_DEBUG=1 rastrum gl -- "$frames" 0 error >/dev/null 2>explained
equal "$(cat explained)" "rastrum: GL_INVALID_ENUM in glEnable: the capability cannot be GL_DEPTH"
RASTRUM_GL_DEBUG=1 rastrum gl -- "$frames" 0 typo >/dev/null 2>explained
holds explained "rastrum: glCompileShader failed for shader 1:"
holds explained gl_FragColour

# expected RED FILE
expected() {
    cat >expected.json <<END
{"size": [4, 3], "background": [$(jq -n "$1 / 255"), 0, 0, 1], "camera": {"eye": [0, 0, 1], "ortho": [0, 4, 0, 3]},
 "objects": [{"material": {"shading": "unlit", "color": [0, 1, 0, 1]},
   "mesh": {"positions": [[0,0,0], [4,0,0], [4,1,0], [0,1,0]], "mode": "triangle_fan"}}]}
END
    rastrum render expected.json -o "$2"
}
expected 10 first.png
expected 30 third.png
rastrum gl --capture a.png -- "$frames" 1000000000 >printed
holds printed Rastrum
rastrum compare first.png a.png >/dev/null
rastrum gl --capture - --frame 3 -- sh -c "'$frames' 5; exit 1" >b.png 2>/dev/null
rastrum compare third.png b.png >/dev/null
rastrum gl --capture floats.png --frame 3 -- "$frames" 5 floats >/dev/null
rastrum compare third.png floats.png >/dev/null

refused "ended with status 0 before it showed frame 3" \
    rastrum gl --capture a.png --frame 3 -- sh -c "'$frames' 2 >/dev/null"
refused "ended with signal 11" rastrum gl --capture a.png -- sh -c 'kill -SEGV $$'
rastrum compare first.png a.png >/dev/null
refused "cannot start no-such-program" rastrum gl -- no-such-program
refused "cannot start no-such-program" rastrum gl --capture c.png -- no-such-program
refused "the program is given that file" rastrum gl --capture a.png -- cat ./a.png
refused "there is no program" rastrum gl
refused "--frame needs --capture" rastrum gl --frame 2 -- true
refused "--env takes no program" rastrum gl --env -- true
[[ ! -e c.png ]] || fail "a failure left a picture"

status_of_test() {
    rastrum test --program --reference golden.png "$@" -- "$frames" 5 >result 2>&1 && echo 0 || echo $?
}
equal "$(status_of_test)" 2
rastrum compare first.png golden.actual.png >/dev/null
equal "$(status_of_test --update)" 0
equal "$(status_of_test)" 0
equal "$(status_of_test --frame 3 --report report)" 1
holds report/index.html "8 of 12"
equal "$(status_of_test --frame 3 --tolerance 20)" 0
equal "$(status_of_test --frame 6)" 2
holds result "before it showed frame 6"
refused "takes no scene flags: --size 8x8" rastrum test --program --reference golden.png --size 8x8 -- true
refused "needs a --reference" rastrum test --program -- true
refused "--frame needs --program" rastrum test squares.json --frame 2
