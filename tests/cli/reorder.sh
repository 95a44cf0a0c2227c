#!/usr/bin/env bash
# invbench reorder, a collection's "order", and the survey's tables.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

# Eight topics take turns, so that neighbours share only the words that all documents have.
awk 'BEGIN { for (d = 0; d < 9000; d++) {
    line = sprintf("doc%04d aa bb cc dd ee ff", d * 7 % 9000)
    for (w = 0; w < 4 + d % 5; w++) line = line " t" d % 8 "w" (int(d / 8) * (w + 1) + w * w) % 23
    print line } }' >text
exits 0 invbench import text --format plaintext --out c

# Each order must equal an import of the lines in that order, file for file.
for order in bisection name random; do
    exits 0 invbench reorder c --order $order --threads 1 --out $order
    cut -d' ' -f2 $order.mapping | paste - text | sort -n | cut -f2 >moved
    exits 0 invbench import moved --format plaintext --out expected --force
    for part in docs freqs sizes documents terms; do
        cmp $order.$part expected.$part
    done
    equal "$(cut -d' ' -f1 $order.mapping)" "$(seq 0 8999)"
    holds $order.json ".reordered.order == \"$order\""
done
LC_ALL=C sort -c name.documents
holds bisection.json '.reordered | .mean_log_gap < 0.6 * .mean_log_gap_before'
for threads in 2 5; do
    exits 0 invbench reorder c --threads $threads --out threaded --force
    cmp threaded.mapping bisection.mapping
done
exits 0 invbench reorder c --order random --seed 1 --out seeded
if cmp -s seeded.mapping random.mapping; then fail "the seed changes nothing"; fi

# It never makes an order worse, and takes a collection too small to split.
exits 0 invbench reorder bisection --out again
holds again.json '.reordered | .mean_log_gap <= .mean_log_gap_before'
head -n 1 text >line
exits 0 invbench import line --format plaintext --out one
exits 0 invbench reorder one --out one-moved
equal "$(cat one-moved.mapping)" "0 0"

# A refusal leaves no file, and changes none.
exits 1 invbench reorder c --order random --out bisection
contains stderr "--force"
cmp threaded.docs bisection.docs
for part in docs freqs; do cp c.$part bare.$part; done
exits 1 invbench reorder bare --order name --out refused
contains stderr "bare: an order by name needs the names"
head -n 5 c.documents >bare.documents
exits 1 invbench reorder bare --out refused
contains stderr bare.documents
equal "$(find . -name '*refused*')" ""

jq -n '{collections: [{path: "c"}, {path: "c", order: "bisection"}, {path: "bisection", name: "file"}],
    methods: ["bic"], experiments: ["space", "and"], measure: {rounds: 1, sample_seconds: 0}}' >config.json
for _ in computed cached; do
    exits 0 invbench run config.json --out run --force
    holds run/results.json '[.collections[].order] == [null, "bisection", "bisection"]'
    holds run/results.json '[.records[] | select(.experiment == "space").metrics.docs_bytes] |
        .[1] == .[2] and .[1] < .[0]'
    contains run/tables/files.md "c-bisection has its documents in bisection order" "file (bisection order)"
done
[ ! -e run/tables/survey-space.md ] || fail "a run has the survey's tables without its protocol"

jq '.collections = [.collections[0] | .path = "c" | .queries[].sample = 3] |
    .methods -= ["roaring"] | .measure += {rounds: 1, sample_seconds: 0}' \
    "$SOURCE/configs/survey.json" >survey.json
exits 0 invbench run survey.json --out survey
holds survey/results.json '[.collections[0].queries[:4][].by_terms | [.[1:4][], (.[4:] | add)]] ==
    [[3, 0, 0, 0], [0, 3, 0, 0], [0, 0, 3, 0], [0, 0, 0, 3]]'
contains survey/tables/survey-space.md "Gov2, in the survey" "4,096): docs [bpi]"
contains survey/tables/survey-space.csv ",3.74,3.56,5.17,3.72,6.36,3.85"
contains survey/tables/survey-and.csv "Gov2, in the survey [ms]" ",6.8,"
contains survey/tables/survey-or.csv "CCNews, in the survey [ms]" ",692.5,"
