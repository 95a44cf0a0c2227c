#!/usr/bin/env bash
# check-plugin names each fault with its smallest input, and in a run a faulty method fails alone.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
cp "$BUILD/tests/plugins/faulty.so" "$BUILD/tests/plugins/shared_scratch.so" .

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

# The input shown is the one that failed: the bytes after their damage, or the empty list alone.
exits 1 invbench check-plugin faulty.so --only fragile
contains stdout "in decode, on damaged bytes" INV_CODEC_TRUSTS_BYTES
grep -A 1 "failing input" stdout | grep -qP '^    (?!ab)[0-9a-f]{2} ' || fail "no damage: $(cat stdout)"
grep -A 1 "before the damage" stdout | grep -q '^    ab ' || fail "no original: $(cat stdout)"
exits 1 invbench check-plugin faulty.so --only needs-postings
contains stdout 'in build of engine "needs-postings", at term 0' "failing input: 1 list," \
    "term 0: an empty list" no_empty_lists
exits 0 invbench check-plugin faulty.so --only declines-empty

exits 1 invbench check-plugin shared_scratch.so
contains stdout "per-thread: ok" "locked: ok" "share a scratch buffer"
equal "$(grep -A 1 FAILED stdout | grep -oP '\S+(?=: FAILED)|\w+(?=, on two threads at once)' | xargs)" \
    "static encode in-state decode static-cuts partition"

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
contains stderr 'Segmentation fault, in decode of codec "crashes", at term 1, on 8 docIDs' \
    'limit of 4 s, in decode of codec "hangs", at term 0' \
    "invbench check-plugin faulty.so --only crashes" "invbench check-plugin faulty.so --only wrong"

# A crash names its hook and its term. The lists are [5], [1, 2, 4], [2] and an empty one.
for word in 1 9 1 5 3 1 2 4 1 2 0; do printf '%b' "\\x0$word\\0\\0\\0"; done >c.docs
echo "1 2" >c.log
cat >config.json <<'JSON'
{"plugins": ["faulty.so"], "collections": [{"path": "c", "queries": [{"path": "c.log"}]}],
 "methods": ["aborts", "aborts-cut", "aborts-filter", "needs-postings", "declines-empty", "aborts-or"],
 "experiments": ["and", "or"], "measure": {"rounds": 1}}
JSON
exits 1 invbench run config.json --out hooks
contains stderr 'in encode of codec "aborts", at term 1, on 3 docIDs, while building the index' \
    'in partition of partitioner "aborts-cut", at term 1' \
    'in filter of codec "aborts-filter", at query 1, of terms 1 2' \
    'in build of engine "needs-postings", at term 3' 'in unite of engine "aborts-or", at query 1' \
    'engine "declines-empty" holds no empty list, and that of term 3 is empty'
