# Completion for warren. What it offers is taken from warren's own help, so it can't fall behind.
_warren_choices() { # PROGRAM COMMAND OPTION: the list that ends the option's line
    "$1" "$2" --help | sed -n "/^  $3 /{ s/^.\{25\}//; s/.*: //; s/,//g; s/ or / /; p; }"
}

_warren() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words= files=
    local commands command=${COMP_WORDS[1]}
    commands=$("$1" --help | sed -n '/^Commands/,/^$/s/^  warren \([a-z]\+\).*/\1/p' | xargs)
    [[ " $commands " == *" $command "* ]] || command=
    case $previous in
    --kind) words=$("$1" --help | sed -n '/^Kinds/,/^$/s/^  \([a-z]\+\).*/\1/p') ;;
    --preset | --look | --format | --overlay) words=$(_warren_choices "$1" "${command:-generate}" "$previous") ;;
    --legend | --space) words=$("$1" --help | sed -n "s/^Bundled ${previous#--}s: //p" | sed 's/,//g; s/ and / /') files=yes ;;
    --rule) words=$("$1" generate --help | sed -n 's/^    \([a-z-]\+\).*/\1/p' | sort -u) ;;
    --size | --seed | --tile | --pin | --const | --count | --distinct | --time-limit | --set | --from | --level | --move) ;;
    *)
        if [[ $current == -* ]]; then
            words=$("$1" $command --help | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p')
        else
            files=yes
            ((COMP_CWORD > 1)) || words=$commands
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$current"
        [[ -z $files ]] || compgen -f -- "$current"
    )
}
complete -o filenames -F _warren warren
