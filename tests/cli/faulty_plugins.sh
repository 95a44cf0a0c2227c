#!/usr/bin/env bash
# check-plugin names each fault with its smallest input, and in a run a faulty method fails alone.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
cp "$BUILD/tests/plugins/faulty.so" .

# caught NAME SMALLEST_INPUT TEXT...
caught() {
    exits 1 invbench check-plugin faulty.so --only "$1" --time-limit "${limit:-60}"
    contains stdout "$1: FAILED" "${@:3}"
    equal "$(tail -n 1 stdout)" "    $2"
}
exits 0 invbench check-plugin faulty.so --only sound
caught overruns "1 1 1 1 1" "in encode" "crashed"
caught overreads "1" "in decode" "crashed"
caught unset "1" "depend on what the buffer held"
caught wrong "1 1 5" "value 2 is 4, not 5"
caught crashes "1 1 1 1 1 1 1" "Segmentation fault"
caught understates "1 1 1" "declares 24 bits and writes 96"
caught keeps-all "2" "in filter"
caught drops-all "1" "in sieve"
caught stops-short "1 1 1 1 1 1 1 1 1" "do not cover the list"
limit=1 caught hangs "1" "time limit"

cat >config.json <<'JSON'
{"plugins": ["faulty.so"],
 "collections": [{"name": "c", "synthetic": {"documents": 300, "postings": 5000}}],
 "methods": ["wrong", "vbyte", "crashes", "hangs", "sound"],
 "experiments": ["space", "build", "decode", "and"],
 "measure": {"rounds": 2, "sample_seconds": 0, "time_limit": 4}}
JSON
exits 1 invbench run config.json --out run
contains stderr 'method "wrong" failed' 'posting 2: the index has frequency' \
    'method "crashes" failed on "c": it crashed' 'time limit of 4 s' "15 of its records failed"
holds run/results.json '[.records[] | select(.status == "ok") | .method] | unique == ["sound", "vbyte"]'
holds run/results.json '[.records[] | select(.status == "ok")] | length == 10'
holds run/results.json 'all(.records[] | select(.status == "failed");
    .metrics == {} and .samples == null and (.error | length > 0))'
test -s run/report.html || fail "no report"
