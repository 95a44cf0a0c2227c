# Turns what from-help gives into the bash completion.
/^Usage: invbench / {
    command = $3 == "COMMAND" ? "" : $3
    if (command)
        words[""] = words[""] " " command
    order[++count] = command
}
/^$/ { in_options = 0 }
/^Options:$/ { in_options = 1 }
in_options && /^  --/ {
    words[command] = words[command] " " $1
    if (substr($0, length($1) + 3, 2) !~ /^ [^ ]/)
        next
    choices = $2
    if (!gsub(/\|/, " ", choices))
        choices = ""
    values = values "    '" command " " $1 "') words='" choices "' ;;\n"
}

END {
    print "# Bash completion for " version ", made from its --help. Where it offers nothing, bash"
    print "# offers file names."
    print "_invbench() {"
    print "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}"
    print "    local command=${COMP_WORDS[1]} words=''"
    print "    if [ \"$word\" = = ]; then word=''; fi"
    print "    if [ \"$before\" = = ]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi"
    print "    if [ \"$COMP_CWORD\" = 1 ]; then command=''; fi"
    print "    case \"$command $before\" in"
    printf "%s", values
    print "    *)"
    print "        case $command:$word in"
    for (i = 1; i <= count; i++)
        print "        " order[i] (order[i] ? ":-*" : ":*") ") words='" substr(words[order[i]], 2) "' ;;"
    print "        esac"
    print "        ;;"
    print "    esac"
    print "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")"
    print "}"
    print "complete -o default -F _invbench invbench"
}
