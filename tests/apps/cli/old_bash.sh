#!/usr/bin/env bash
# The scripts that run on macOS use nothing that its Bash 3.2 and its BSD tools lack.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"

newer='(\[\[|\|\||&&|!) -v |mapfile|readarray|coproc|compopt|(declare|local) -[Agnlu]|\$\{[a-z_]+(,|\^|@)|\|&|&>>|;;?&'
for script in "$RASTRUM_SOURCE_DIR"/{scripts/{common.sh,run,test,update-golden},src/apps/cli/desktop/completion.bash}; do
    grep -v '^ *#' "$script" >code
    ! grep -E "$newer|realpath|readlink -f|sed -i" code || fail "$script needs more than macOS has"
    # Under `set -u`, an empty array counts as unset. These two are filled before they are used.
    sed -n 's/.*[ ]\([a-z_]*\)=().*/\1/p; s/^\([a-z_]*\)=().*/\1/p' code | while read -r name; do
        [[ $name == missing || $name == packages ]] || ! grep -F " \"\${${name}[@]}\"" code ||
            fail "$script expands $name, which may be empty"
    done
done
