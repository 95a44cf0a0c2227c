#!/usr/bin/env bash
# invbench search and the top-k experiment, on documents whose scores can be worked out by hand.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

printf '%s\n' $'one\ta a a b' $'two words\ta c' $'three\tb b c c c d' $'four\td' $'five\ta c' >documents.tsv
exits 0 invbench import documents.tsv --format tsv --out c
exits 0 invbench build c --out index
search() { exits 0 invbench search index "$@" --collection c; }

printf 'q7:a c\nq8:b b zebra\nq9:zebra\n' >colons
search colons --scorer impact --k 3
equal "$(cat stdout)" "q7 Q0 one 1 3.000000 invbench
q7 Q0 three 2 3.000000 invbench
q7 Q0 two%20words 3 2.000000 invbench
q8 Q0 three 1 4.000000 invbench
q8 Q0 one 2 2.000000 invbench"
contains stderr "words that the collection lacks: 1" "no known word, which get no line: 1"
mv stdout impacts
printf '{"_id": "q7", "text": "a c"}\n{"_id": "q8", "text": "b b zebra"}\n' >log.jsonl
printf 'query\tqid\r\na c\tq7\r\nb b zebra\tq8\r\n' >header.tsv
printf 'q7\ta c\nq8\tb b zebra\n' >tabs.txt
for log in log.jsonl header.tsv tabs.txt; do
    search $log --scorer impact --k 3
    cmp stdout impacts
done
search colons --scorer impact --algorithm and
equal "$(cut -d ' ' -f 1,3 stdout)" $'q7 two%20words\nq7 five'

# "d" is in 2 of 5 documents, whose mean length is 3. With k1 = 1 and b = 0, T is 1/2.
printf '\nd d\n' >lines
search lines --k1 1 --b 0 --k 1
equal "$(cat stdout)" "2 Q0 three 1 0.336472 invbench" # ln(3.5 / 2.5), once
search lines --k1 1 --b 0 --k 1 --scorer lucene
equal "$(cat stdout)" "2 Q0 three 1 0.875469 invbench" # ln(1 + 3.5 / 2.5) / 2, twice
exits 2 invbench search index lines --collection c --b 2
exits 2 invbench search index lines --collection c --k1 nan
exits 0 invbench import documents.tsv --format tsv --order name --out other
exits 1 invbench search index colons --collection other
contains stderr "was not built from the collection other"

# run JQ_EDIT
run() {
    jq -n '{collections: [{path: "c", queries: [{name: "log", path: "colons"}]}],
        methods: ["vbyte-opt", "bic", "plain"], experiments: ["space", "and", "top-k"],
        ranking: {scorer: "lucene", k: [1, 10]}, measure: {rounds: 2, sample_seconds: 0, counters: []}} | '"$1" >config.json
    exits 0 invbench run config.json --out out --force
}
r=out/results.json
run .
holds $r '[.records[] | select(.experiment == "top-k")] | length == 3 * 7 * 2 and
    (map([.k, .algorithm == "and", .metrics.results]) | unique) ==
        [[1, false, 2], [1, true, 1], [10, false, 6], [10, true, 2]] and
    (map([.k, .algorithm == "and", .metrics.checksum]) | unique | length) == 4 and
    all(.metrics | .p50_ns > 0 and .p99_ns >= .p95_ns and .ns_per_query > 0) and
    all((.metrics.bounds_bytes > 0) == (.algorithm != "and" and .algorithm != "exhaustive"))'
holds $r '.collections[0].queries[0] | [.count, .ranked[0].count, .ranked[0].unknown_words] == [1, 2, 1]'
contains out/tables/top-10.md "| VByte opt. |" "maxscore" "BIC, p95" "score bounds" "scorer is lucene" \
    "unknown words left out of queries: 1"
test -s out/tables/top-1.csv
contains out/figures/pareto-top-k*.txt "top-10"
cp -r out lucene
run '.ranking = {k: 10, algorithms: ["bmw"]} | .measure.caches = "cold" | .collections[0].min_length = 2'
run '.ranking.scorer = "pisa"'
invbench compare lucene out >stdout || true # the times are noise
lacks stdout checksum
contains stdout "scorer or lengths differ"
run '.collections = [{synthetic: {documents: 3000, terms: 300, postings: 30000}, queries: [{sample: 20}]}] |
    .ranking = {algorithms: ["vbmw"]} | .methods = ["pef"]'
holds $r '.records[-1] | .metrics.results == 200 and .metrics.bounds_bytes > 8 * 300'

rm c.documents
search lines --k 1
equal "$(cut -d ' ' -f 3 stdout)" 3
rm c.sizes
exits 1 invbench search index lines --collection c
contains stderr "c.sizes" "lengths of the documents"
run .
contains stderr "left out of top-k" "c.sizes"
holds $r '[.records[].experiment] | unique == ["and", "space"]'
run '.ranking = {scorer: "impact", algorithms: ["wand"]}'
holds $r '.records[-1].algorithm == "wand"'
rm c.freqs
run .
contains stderr "no frequencies"
exits 0 invbench build c --out index
exits 1 invbench search index lines --collection c --scorer impact
contains stderr "index: ranking needs frequencies"
