# shellcheck shell=bash
# Completion for hypersphere and hypersphere-cli. Options and their choices come from --help.

# _hypersphere_values HELP OPTION: the words that the option takes, if they can be listed.
_hypersphere_values() {
    case $2 in
    --problem | --field) sed -n "/ for $2:/,/^\$/s/^  \([^ ]*\).*/\1/p" <<<"$1" ;;
    --mesh) echo octahedron icosahedron ;;
    *) sed -n "s/^ *$2=\([^ ]*\).*/\1/p" <<<"$1" | tr '|' '\n' | grep -x '[a-z][a-z0-9-]*' ;;
    esac
}

_hypersphere() {
    local program=$1 word=$2 before=$3 command=solve help words=
    # Bash splits --option=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if [[ $program == *-cli ]] && ((COMP_CWORD == 1)); then
        words="solve compare render paper --help --version"
    else
        [[ $program == *-cli ]] && command=${COMP_WORDS[1]}
        help=$("${program%-cli}-cli" "$command" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            [[ $program == *-cli ]] || help=$("$program" --help-all 2>/dev/null)
            words=$(sed -n 's/^  \(-., \)\?\(--[a-z0-9-]*\).*/\2/p' <<<"$help")
        elif [[ $before == --* && $before != *[^a-z-]* ]]; then
            words=$(_hypersphere_values "$help" "$before")
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# With nothing to offer, bash falls back on the names of files.
complete -o default -F _hypersphere hypersphere hypersphere-cli
