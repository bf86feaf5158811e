#!/usr/bin/env bash
# The man page, the manual and the completion know every command and flag.
# shellcheck source=tests/apps/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=src/apps/cli/desktop/completion.bash
source "$RASTRUM_SOURCE_DIR/src/apps/cli/desktop/completion.bash"

LC_ALL=C MANWIDTH=200 man --warnings -l "$RASTRUM_SOURCE_DIR/docs/rastrum.1" >page 2>warnings
equal "$(cat warnings)" ""

completions() {
    COMP_WORDS=(rastrum "$@")
    COMP_CWORD=$#
    _rastrum
    echo "${COMPREPLY[*]}"
}

page=$(<page)
manual=$(<"$RASTRUM_SOURCE_DIR/docs/command-line.md")
for command in render thumbnail info trace bench compare test gl; do
    holds page "rastrum $command"
    completed=$(completions "$command" --)
    for flag in $(rastrum "$command" --help | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p'); do
        [[ $page == *"$flag"[[:space:],]* ]] || fail "the man page lacks $flag"
        [[ $manual == *"$flag"[\ \`]* ]] || fail "the manual lacks $flag"
        [[ " $completed " == *" $flag "* ]] || fail "$flag is not completed"
    done
done

equal "$(completions t)" "thumbnail trace test"
equal "$(completions render a.obj --sha)" "--shading --shadows"
equal "$(completions render --shading p)" "phong pbr"
equal "$(completions view --view '')" "front back left right top bottom iso"
equal "$(completions render --samples = '')" "1 4"
equal "$(completions render cor)" ""
