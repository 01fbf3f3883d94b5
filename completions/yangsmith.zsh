#compdef yangsmith
# Completion of yangsmith for zsh. The build fills in the commands.

local command=yangsmith
local -a subcommands specs

while true; do
    case $command in
    # @COMMANDS@
    *) return 1 ;;
    esac
    (( $#subcommands && CURRENT > 2 )) || break
    command+=" $words[2]"
    shift words
    (( CURRENT-- ))
done

if (( $#subcommands )) && [[ $PREFIX != -* ]]; then
    _describe command subcommands
else
    _arguments -S $specs
fi
