#!/usr/bin/env bash
# The single commands: help, usage errors, and generate, build, verify and query together.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

exits 0 invbench --version
contains stdout "invbench 1."
exits 2 invbench
exits 2 invbench biuld
contains stderr 'did you mean "build"?'
exits 0 invbench --help
mapfile -t commands < <(sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p' stdout)
[ ${#commands[@]} -ge 11 ] || fail "only these commands: ${commands[*]}"
for command in "${commands[@]}"; do
    exits 0 invbench "$command" --help
    contains stdout "Usage: invbench $command" "Example:"
    exits 2 invbench "$command" --no-such-flag
done
exits 0 invbench help build
contains stdout "Usage: invbench build"
exits 0 invbench --help
lacks stdout counted-pass
exits 0 invbench doctor
contains stdout pinning PAPI_TOT_CYC gnuplot

# The generator's bytes are the same on every machine.
exits 0 invbench generate --documents 3000 --postings 60000 --seed 7 --queries 50 --out "a b/é"
base="a b/é"
equal "$(cat "$base".{docs,freqs,queries} | sha256sum | cut -c 1-16)" b90fb1a99b2620c9
equal "$(stat -c %s "$base.freqs")" $((4 * (60000 + 4342)))
holds "$base.json" '.synthetic.seed == "7"'
exits 1 invbench generate --out "$base"
contains stderr "--force"
# A config or a log that has the collection's name is not the collection's to replace.
for kept in config.json log.queries words.terms; do
    echo '{"mine": 1}' >$kept
    exits 1 invbench generate --documents 100 --out "${kept%.*}"
    contains stderr "$kept: "
    equal "$(cat $kept)" '{"mine": 1}'
done
exits 1 invbench generate --documents 100 --out config --force
exits 1 invbench generate --documents 100 --out folder/
for part in docs json; do
    exits 1 invbench build "$base" --out "./$base.$part"
    contains stderr "a file of the collection"
done
exits 0 invbench generate --documents 3000 --postings 60000 --seed 8 --out other
exits 1 invbench generate --documents 10 --terms 5 --postings 1000 --out dense
contains stderr "from 5 to 25 postings"

exits 0 invbench build "$base" --method vbyte-opt --out one.index
exits 0 invbench build "$base" --method vbyte-opt --out two.index --threads 3 --isa scalar
cmp one.index two.index
exits 0 invbench verify one.index "$base"
contains stdout "ok: 4342 lists and 60000 postings"
exits 1 invbench verify one.index other
contains stderr "one.index does not hold other: term "
exits 1 invbench build "$base" --method vbite --out x.index
contains stderr 'unknown method "vbite"; did you mean "vbyte"?'
exits 1 invbench build "$base" --codec bic --codec bitmap --partitioner optimal --out x.index
contains stderr 'needs point-wise codecs, and "bic" is not one'
exits 1 invbench build "$base" --set fixed_cost=0 --out x.index
contains stderr "fixed_cost must be a whole number from 1"
exits 1 invbench build "$base" --out "$base.docs"
exits 2 invbench build "$base" --method vbyte
[ ! -e x.index ] || fail "a failed build left a file"

# Three documents; term 0 is in 0 and 1, term 1 in 1 and 2, term 2 in all.
words() { for word; do printf '%b' "\\x$(printf %02x "$word")\\0\\0\\0"; done; }
words 1 3 2 0 1 2 1 2 3 0 1 2 >tiny.docs
printf '0 1\n2\n0 2 0\n' >tiny.log
exits 0 invbench build tiny --method pef --out tiny.index
for mode in daat block; do
    exits 0 invbench query tiny.index tiny.log --mode "$mode"
    equal "$(xargs <stdout)" "1 3 2"
    exits 0 invbench query tiny.index tiny.log --op or --mode "$mode"
    equal "$(xargs <stdout)" "3 3 3"
done
echo "0 3" >>tiny.log
exits 1 invbench query tiny.index tiny.log
contains stderr "tiny.log:4"
exits 2 invbench query tiny.index tiny.log --op xor
exits 1 invbench query tiny.docs tiny.log
contains stderr "tiny.docs: not an invbench index"
