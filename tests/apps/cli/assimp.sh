#!/usr/bin/env bash
# Whatever Assimp does with one file, the command goes on with the others.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

# A sanitizer has spin locks, which a fork may leave held if there is another thread.
if [[ $(ldd "$1") == *lib[at]san* ]]; then
    rastrum() {
        if [[ $1 == info ]]; then command rastrum "$@"; else command rastrum "$@" --threads 1; fi
    }
fi

mkdir models
cp corner.obj "$RASTRUM_SOURCE_DIR"/tests/scene/formats/assimp/{limb.dae,sign.fbx} models
rastrum render squares.json -o models/paint.png
rastrum thumbnail models -o all --size 32
equal "$(cd all && echo *)" "corner.obj.png limb.dae.png sign.fbx.png"
json '.files == ["models/limb.dae", "models/paint.png"]' rastrum info models/limb.dae --json
json '.format == "fbx"' rastrum info - --json <models/sign.fbx

# Such a model is a test once it has a reference.
cp -r models suite
rastrum render corner.obj --size 32 -o suite/corner.obj.png
rastrum test suite --models --size 32 >stdout 2>stderr
holds stdout "1 passed"
holds stderr "sign.fbx: is passed over: it is an FBX file without a reference"
rastrum test suite --models --size 32 --update >stdout
rastrum test suite --models --size 32 --strict >stdout
holds stdout "3 passed"

# with_library C_CODE COMMAND...: a library whose first function is that code stands in for Assimp.
with_library() {
    printf '#include <unistd.h>\nvoid aiAttachLogStream(void) { %s }\n' "$1" |
        cc -x c -shared -fPIC -o libassimp.so.5 -
    cp libassimp.so.{5,6}
    LD_LIBRARY_PATH=$PWD "${@:2}"
}

with_library '__builtin_trap();' \
    refused "models/limb.dae: Assimp crashed on it" rastrum thumbnail models -o rest --size 32
equal "$(ls rest)" corner.obj.png
with_library 'for (;;) {}' \
    refused "sign.fbx: Assimp passed the limit of 5 seconds" rastrum thumbnail models/sign.fbx -o rest
# One that stalls is started again, and then gets as far as the next function.
touch first
with_library 'if (unlink("first") == 0) for (;;) pause();' \
    refused "sign.fbx: the Assimp that is installed lacks" rastrum info models/sign.fbx
truncate -s 0 libassimp.so.*
LD_LIBRARY_PATH=$PWD refused "sign.fbx: its format needs the library" rastrum info models/sign.fbx

# Assimp's own samples, where they are installed, open or are refused with a cause.
samples=/usr/share/assimp/models
[[ -d $samples ]] || exit 0
rastrum thumbnail "$samples"/{FBX,Collada,3DS,OFF} -o samples --size 16 2>stderr || equal $? 2
(($(find samples -type f | wc -l) >= 50)) || fail "too few were drawn: $(cat stderr)"
! grep -v 'warning: \|: Assimp \(cannot read it\|reports\): .\|thumbnails: ' stderr ||
    fail "those have no cause"
