# Completion for warren. Options and rules are taken from its own help, so they can't fall behind.
_warren() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words= files=
    local commands="generate check fix play convert count" command=${COMP_WORDS[1]}
    [[ " $commands " == *" $command "* ]] || command=
    case $previous in
    --kind) words="dungeon maze chromatic rooms asp" ;;
    --preset) words="bare classic default lava keys" ;;
    --look) words="rooms caves tunnels" ;;
    --format) words="grid csv warren json tmx tmj xp lp png svg" ;;
    --overlay) words=route ;;
    --legend) words="gvgai-zelda minidungeons" files=yes ;;
    --space) words="dungeon maze chess beams terrain" files=yes ;;
    --rule) words=$("$1" generate --help | sed -n 's/^    \([a-z-]\+\).*/\1/p' | sort -u) ;;
    --size | --seed | --tile | --pin | --const | --count | --time-limit) ;;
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
