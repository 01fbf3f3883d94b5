# Completion of yangsmith for bash. The build fills in the commands.

# For a command, or one of its options that takes a value: the words and the extensions of the files that may follow.
_yangsmith_describe() {
    case $1 in
    # @COMMANDS@
    *) return 1 ;;
    esac
}

_yangsmith() {
    # Bash breaks words at the @ of a revision and the = of an option, so they are taken from the line itself.
    local line=${COMP_LINE:0:COMP_POINT} last_word='((\\.|[^[:space:]])*)$' typed before
    [[ $line =~ $last_word ]] && typed=${BASH_REMATCH[1]}
    read -r -a before <<<"${line%"$typed"}"
    typed=${typed#[\"\']}

    local command=yangsmith words='' files='' options='' word lead='' current=${typed//\\/} previous=${before[-1]}
    for word in "${before[@]:1}"; do
        [[ $word != -* ]] && _yangsmith_describe "$command $word" && command+=" $word"
    done
    if [[ $current == --*=* ]]; then
        previous=${current%%=*} lead=${current%%=*}= current=${current#*=}
    fi
    if [[ $previous != -* ]] || ! _yangsmith_describe "$command $previous"; then
        _yangsmith_describe "$command"
        [[ $current != -* ]] || words=$options files=''
    fi

    local found
    mapfile -t found < <(compgen -W "$words" -- "$current")
    if [[ -n $files ]]; then
        compopt -o filenames
        while IFS= read -r word; do
            [[ $files == '*' || -d ${word/#\~/$HOME} || " $files " == *" ${word##*.} "* ]] && found+=("$word")
        done < <(compgen -f -- "$current")
    fi
    local kept=${typed%"$2"}
    COMPREPLY=()
    for word in "${found[@]}"; do
        word=$lead$word
        COMPREPLY+=("${word#"${kept//\\/}"}")
    done
}

complete -F _yangsmith yangsmith
