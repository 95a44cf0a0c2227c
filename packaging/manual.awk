# Turns what from-help gives into the man page.
function roff(text) {
    gsub(/\\/, "\\\\e", text)
    gsub(/-/, "\\\\-", text)
    gsub(/'/, "\\\\(aq", text)
    gsub(/~/, "\\\\(ti", text)
    return "\\&" text
}

/^Usage: invbench COMMAND/ {
    print ".TH INVBENCH 1 \"\" \"" version "\"\n.nh\n.ad l"
    synopsis = roff(substr($0, 8))
    getline
    getline
    sub(/\.$/, "")
    print ".SH NAME\ninvbench \\- " tolower(substr($0, 1, 1)) substr($0, 2)
    print ".SH SYNOPSIS\n" synopsis
    next
}
/^Usage: invbench / {
    if (!command)
        print ".SH REFERENCE"
    command = $3
    print ".SS " roff(command) "\n.B " roff(substr($0, 8))
    next
}
/^$/ { list = 0; fresh = 1; next }
/^(Commands|Options|Examples?):$/ {
    list = $0 !~ /^Example/
    fresh = 0
    if (!command)
        print ".SH " toupper(substr($0, 1, length($0) - 1))
    else if (!list)
        print ".PP\n" $0
    next
}
sub(/^Exit status: /, "") { print ".SH EXIT STATUS"; fresh = 0 }
fresh { print ".PP"; fresh = 0 }
# A command or a flag, and its help after two blanks or on the next line.
list && /^  [^ ]/ {
    sub(/^  /, "")
    at = match($0, /  +/) ? RSTART : length($0) + 1
    print ".TP\n.B " roff(substr($0, 1, at - 1))
    $0 = substr($0, at)
}
list { sub(/^ +/, "") }
/^ / { print ".EX\n" roff($0) "\n.EE"; next }
/./ { print roff($0) }

END {
    print ".SH FILES\nUnder the prefix that holds the program:"
    print ".TP\n.I share/invbench/configs\nready configs, and the JSON Schema of a config"
    print ".TP\n.I share/doc/invbench\nthe manual and the examples"
}
