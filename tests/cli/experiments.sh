#!/usr/bin/env bash
# Frequencies, latencies, and engines that offer only some operations.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

# Of 300 documents, all hold "a" twice, every second "b" once, and every third "c" three times.
for document in {1..300}; do
    echo "a a $( ((document % 2)) || echo b) $( ((document % 3)) || echo c c c)"
done >documents.txt
exits 0 invbench import documents.txt --format text --lines 1 --out c
printf '%s\n' "a b" "a c" "a b c" "c" >log

# run STATUS JQ_EDIT OPTION...: runs the config after that edit, into ./out.
run() {
    jq -n --arg plugin "$BUILD/tests/plugins/regress_arrays.so" '{plugins: [$plugin],
        collections: [{path: "c", queries: [{path: "log", min_terms: 1}]}],
        experiments: ["decode", "decode-freqs", "and", "and-freqs", "or"],
        methods: ["vbyte", "vbyte-opt", "bic", "plain"],
        measure: {rounds: 2, sample_seconds: 0, counters: []}} | '"$2" >config.json
    exits "$1" invbench run config.json --out out --force "${@:3}"
}
r=out/results.json
run 0 .
holds $r '[.records[] | select(.experiment == "decode-freqs") | .metrics | [.integers, .ns_per_int > 0]] ==
    [range(4) | [550, true]]'
holds $r '[.records[] | select(.experiment == "and-freqs") | .metrics | [.results, .freq_sum]] ==
    [range(8) | [400, 150 * 3 + 100 * 5 + 50 * 6 + 100 * 3]]'
holds $r '[.records[] | select(.experiment | startswith("and")) | .metrics.checksum] | unique | length == 1'
contains out/tables/decode-freqs.md "| VByte opt. |"
contains out/tables/and-freqs-daat.md "| BIC |"
contains out/tables/and-freqs-block.md "| BIC |"
grep -F "frequencies are read too" out/tables/claims.md >claim
equal "$(wc -l <claim)" 1
exits 0 invbench list
contains stdout and-freqs decode-freqs

# The percentiles and the means by terms are those of the queries' own times.
holds $r 'all(.records[]; (.metrics.p50_ns > 0) == (.queries != null))'
csv=out/query-times/and+c+log.csv
equal "$(head -1 $csv)" method,mode,query,terms,results,ns,synthetic
equal "$(grep ^bic,daat $csv | cut -d , -f 3-5,7 | xargs)" "1,2,150,0 2,2,100,0 3,3,50,0 4,1,100,0"
times=$(grep ^bic,daat $csv | cut -d , -f 6 | jq -sc .)
# shellcheck disable=SC2016 # jq's variable
holds $r "$times"' as $t | .records[] | select([.experiment, .method, .mode] == ["and", "bic", "daat"]) |
    .metrics | [.p50_ns, .p95_ns, .p99_ns, .ns_terms_1, .ns_terms_2, .ns_terms_3, .ns_terms_4] ==
    [($t | sort[1]), ($t | max), ($t | max), $t[3], (($t[0] + $t[1]) / 2 | round), $t[2], null]'
contains out/tables/latency-or-block.md "percentile: 99" "mean by number of terms: 3"
cp -r out whole

edit_run whole changed '(of("and-freqs"; "bic").metrics.freq_sum) += 1'
exits 3 invbench compare whole changed
contains stdout freq_sum

# Keys of a later release survive, and the queries' times follow their records.
later='.later = 1 | .machine.later = 2 | .methods[0].later = 3 | .collections[0].later = 4 |
    .records[0].later = {a: [5]} | .records[0].metrics.later = 6'
kept='[.later, .machine.later, .methods[0].later, .collections[0].later, .records[0].later.a[0],
    .records[0].metrics.later] == [1, 2, 3, 4, 5, 6]'
for shard in 1 2; do
    exits 0 invbench run config.json --shard $shard/2 --out s$shard
    edit_run s$shard edited "$later"
    mv edited/results.json s$shard
done
exits 0 invbench merge s1 s2 --out merged
holds merged/results.json "$kept"
equal "$(ls merged/query-times)" "$(ls whole/query-times)"
edit_run whole cut "$later"' | .progress.pending = [5] | .records |= map(select(.experiment != "or"))'
exits 0 invbench run config.json --out cut --resume
holds cut/results.json "($kept) and any(.records[]; .experiment == \"or\")"
exits 0 invbench history store cut --commit one
holds store/runs/000001-one/results.json "$kept"

run 0 '.methods = ["vbyte", "arrays", "stepper"]'
holds $r '[.records[] | select(.method != "vbyte") | [.experiment, .method, .mode]] ==
    [["decode", "arrays", null], ["and", "stepper", "daat"], ["and", "arrays", "block"]]'
contains out/tables/and-freqs-block.md "Method arrays stores no frequencies."
contains out/tables/and-block.md "which is not block"

run 1 '.methods = ["vbyte", "ones"] | .experiments = ["and-freqs"]'
holds $r '[.records[].status] == ["ok", "ok", "failed"]'
contains stderr ones 450 300
equal "$(ls out/query-times)" and-freqs+c+log.csv

rm c.freqs c.json
run 0 .
holds $r '[.records[].experiment] | unique == ["and", "decode", "or"]'
holds $r 'any(.warnings[]; contains("and-freqs") and contains("frequencies"))'
