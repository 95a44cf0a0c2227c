# Sourced after cli.bash by the tests of invbench import.

# lists BASE: prints the collection as "term docID:frequency ...", with | between the terms.
lists() {
    awk 'FILENAME == ARGV[1] { term[terms++] = $0 }
         FILENAME == ARGV[2] { docs[words++] = $1 }
         FILENAME == ARGV[3] { freqs[2 + others++] = $1 }
         END {
             for (at = 2; at < words; at += docs[at] + 1) {
                 printf "%s%s", (at > 2 ? "|" : ""), term[done++]
                 for (i = 1; i <= docs[at]; i++) printf " %s:%s", docs[at + i], freqs[at + i]
             }
         }' "$1.terms" <(od -An -v -tu4 -w4 "$1.docs") <(od -An -v -tu4 -w4 "$1.freqs")
}

names() {
    paste -sd ' ' "$1.documents"
}

# imports LISTS ARGUMENT...: imports to ./c, which must then hold these lists.
imports() {
    local wanted=$1
    shift
    exits 0 invbench import "$@" --out c --force
    [ "$(lists c)" = "$wanted" ] || fail "$* gave \"$(lists c)\", not \"$wanted\""
}

# refuses MESSAGE ARGUMENT...: the import must fail so, and leave nothing.
refuses() {
    local wanted=$1
    shift
    exits 1 invbench import "$@" --out refused/c
    contains stderr "$wanted"
    equal "$(ls -A refused 2>/dev/null)" ""
}
