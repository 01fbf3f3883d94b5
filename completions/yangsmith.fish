# Completion of yangsmith for fish. The build fills in the commands.

function __yangsmith_is --description 'Whether this is the command that is being typed'
    set -l path yangsmith
    for word in (commandline -opc)[2..3]
        contains -- "$path $word" $__yangsmith_commands; and set path "$path $word"
    end
    test "$path" = "$argv"
end

function __yangsmith_files --description 'Folders, and the files that have one of these extensions'
    set -l typed (commandline -ct | string replace -r -- '^--[\w-]+=' '')
    set -l endings (string join '|' $argv)
    complete -C "__yangsmith_no_such_command $typed" | string match -re -- "(?:/|\.(?:$endings))\$"
end

set -g __yangsmith_commands
complete -c yangsmith -f
# @COMMANDS@
