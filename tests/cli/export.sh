#!/usr/bin/env bash
# An export comes back through import unchanged, and is what protobuf would write.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

# round_trip BASE FILE
round_trip() {
    exits 0 invbench export "$1" --out "$2" --force
    exits 0 invbench import "$2" --out back --force
    for part in docs freqs sizes terms documents; do
        if [ -e "$1.$part" ]; then cmp "$1.$part" back.$part; else [ ! -e back.$part ]; fi
    done
}

printf 'b\tx y x\né c\ty\n' >small
exits 0 invbench import small --stemmer porter2 --out c
round_trip c c.ciff
holds back.json '[.tokenizer, .stemmer, .remarks] == ["unicode", "porter2", {}]'
description='invbench export 1: {"tokenizer":"unicode","stemmer":"porter2","lacks":{}}'
printf '%b' '\x60\x08\x01\x10\x02\x18\x02\x20\x02\x28\x02\x30\x04\x39\0\0\0\0\0\0\0\x40\x42\x49' "$description" \
    '\x0b\x0a\x01x\x10\x01\x18\x02\x22\x02\x10\x02' \
    '\x11\x0a\x01y\x10\x02\x18\x02\x22\x02\x10\x01\x22\x04\x08\x01\x10\x01' \
    '\x05\x12\x01b\x18\x03' '\x0a\x08\x01\x12\x04é c\x18\x01' | cmp - c.ciff

exits 1 invbench export c --out c.ciff
contains stderr "--force"
exits 1 invbench export c --out c.terms --force
contains stderr "a file of the collection itself"
echo z >>c.terms
cp c.ciff before
exits 1 invbench export c --out c.ciff --force
cmp before c.ciff

# What a report must say of a collection goes with it.
exits 0 invbench generate --documents 3000 --terms 500 --postings 40000 --queries 5 --out made
exits 0 invbench reorder made --order random --out moved
round_trip moved new/moved.ciff.gz
gzip -t new/moved.ciff.gz
holds back.json '.synthetic.documents == 3000 and .reordered.order == "random"'
exits 0 invbench import <(echo 1,5,9) --out lists
round_trip lists lists.ciff

printf '%b' '\x0a\x08\x01\x10\x01\x18\x01\x20\xc0\x84\x3d' '\x0a\x0a\x02 x\x10\x01\x22\x02\x10\x01' \
    '\x05\x12\x01a\x18\x01' >part.ciff
exits 0 invbench import part.ciff --out part
contains stderr "only 1 of the index's 1,000,000 lists"
round_trip part part.ciff
holds back.json '.whole_terms == 1000000 and (.caveats | length) == 1'
