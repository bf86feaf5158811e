# shellcheck shell=bash
# Bash completion for rastrum. The flags come from the program's own --help.

_rastrum_words() {
    case $1 in
    --view) echo front back left right top bottom iso ;;
    --shading) echo unlit flat gouraud phong pbr normals ;;
    --projection) echo perspective ortho isometric dimetric cavalier cabinet ;;
    --show) echo color depth overdraw ;;
    --up-axis) echo x y z ;;
    --cull) echo none back front ;;
    --samples) echo 1 4 ;;
    --isa) echo auto portable avx2 avx512 ;;
    --background) echo transparent ;;
    --camera) echo fit bulk ;;
    --filter) echo nearest linear trilinear anisotropic ;;
    --tone-map) echo neutral aces none ;;
    --supersample) echo 1 2 3 4 ;;
    --animation) echo none ;;
    --plate) echo all ;;
    --stage) echo object world eye clipped ndc window picture ;;
    esac
}

_rastrum() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if ((COMP_CWORD == 1)); then
        words="render thumbnail view info trace bench compare test gl --help --version"
    elif [[ $word == -* ]]; then
        words="$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -nE 's/^  ((-.), )?(--[a-z-]+).*/\2 \3/p') --help"
    else
        words=$(_rastrum_words "$before")
    fi
    # The Bash of macOS is 3.2, which has no mapfile.
    COMPREPLY=()
    for word in $(compgen -W "$words" -- "$word"); do
        COMPREPLY+=("$word")
    done
}

# Where it offers nothing, Bash completes file names.
complete -o default -F _rastrum rastrum
