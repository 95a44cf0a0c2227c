#!/usr/bin/env bash
# Real runs: callgrind counts the measured region alone, and one more byte is caught.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

# configure OPTIONS
configure() {
    jq -n --arg plugin "$BUILD/tests/plugins/regress_arrays.so" '{plugins: [$plugin],
        collections: [{synthetic: {documents: 1000, terms: 100, postings: 10000}}],
        methods: [{name: "arrays"} + '"$1"'], experiments: ["space", "decode"],
        measure: {rounds: 1, sample_seconds: 0, counters: [], callgrind: true}}' >config.json
}
count() { jq '.records[-1].counters["callgrind::Ir"].value' "$1/results.json"; }

configure '{}'
exits 0 env PATH=/absent "$BUILD/invbench" run config.json --out uncounted
holds uncounted/results.json '.records[1].counters["callgrind::Ir"] | .value == null and .unavailable != ""'
configure '{padding: 1}'
exits 0 env PATH=/absent "$BUILD/invbench" run config.json --out padded
exits 3 invbench compare uncounted padded
contains stdout file_bytes "padding from 0 to 1" "asked for and not counted"
exits 1 invbench counted-pass config.json config.json
contains stderr "config.json: not a job"

if ! command -v valgrind >/dev/null || [ "$(jq -r .machine.build_type padded/results.json)" = Sanitizer ]; then
    echo "skipped: counting needs Valgrind, and a build without sanitizers"
    exit 77
fi
configure '{spins: 2000}'
exits 0 invbench run config.json --out 'old 100%p'
# Opening the index is not counted, however long it takes.
configure '{spins: 2000, opening_spins: 1000000}'
exits 0 invbench run config.json --out same
equal "$(count same)" "$(count 'old 100%p')"
configure '{spins: 2110}'
exits 0 invbench run config.json --out more
holds more/results.json "$(count more) / $(count same) | . > 1.04 and . < 1.056"
exits 3 invbench compare same more
contains stdout "1 regression;" instructions

jq '.methods = ["vbyte-opt"] | .experiments = ["and"] | .measure.modes = ["daat"]' config.json >and.json
exits 0 invbench run and.json --out queries
holds queries/results.json '.records[0].counters["callgrind::Ir"] | .per == "query" and .value > 100'
jq '.experiments = ["top-k"] | .ranking.algorithms = ["bmw"] | .collections[0].queries = [{sample: 20}]' and.json >top.json
exits 0 invbench run top.json --out ranked
holds ranked/results.json '.records[0].counters["callgrind::Ir"].value > 1000'
