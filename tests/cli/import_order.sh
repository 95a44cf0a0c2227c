#!/usr/bin/env bash
# The orders of docIDs, and that the memory budget changes no byte.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

printf 'id\turl\ttext\nb\tu3\tx y\nc\tu1\tx x\na\tu2\ty y y x\n' >small
imports 'x 0:1 1:2 2:1|y 0:1 2:3' small
imports 'x 0:1 1:1 2:2|y 0:3 1:1' small --order name
equal "$(names c) $(od -An -tu4 c.sizes | xargs)" "a b c 3 4 2 2"
imports 'x 0:2 1:1 2:1|y 1:3 2:1' small --order url
equal "$(names c)" "c a b"
imports 'a 0:3 1:1|b 0:1' "$SOURCE/tests/fuzz/corpus/ciff/two-lists" --order name
equal "$(names c)" "x y"

awk 'BEGIN { for (d = 0; d < 20000; d++) {
    printf "%05d", d * 7919 % 20000
    for (w = 1; w < 12; w++) printf " w%d", (d * w * 31 + w) % (w * w * w * 9)
    print "" } }' >large
same_files() {
    for part in docs freqs sizes terms documents; do cmp "$1.$part" "$2.$part"; done
}
for order in input name random; do
    exits 0 invbench import large --order $order --out $order
    exits 0 invbench import large --order $order --memory 1 --out spilled --force
    same_files $order spilled
done

# Reordering gives what importing the documents in that order gives.
for order in name random; do
    awk 'NR == FNR { line[$1] = $0; next } { print line[$1] }' large $order.documents >moved
    exits 0 invbench import moved --out moved --force
    same_files $order moved
    equal "$(jq .checksum moved.json)" "$(jq .checksum $order.json)"
done
sort -c name.documents
sort random.documents | cmp - name.documents
exits 0 invbench import large --order random --seed 1 --out other
equal "$(jq .checksum input.json name.json random.json other.json | sort -u | wc -l)" 4
