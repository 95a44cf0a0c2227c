#!/usr/bin/env bash
# A whole run: its records, its defaults, and what it leaves alone.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

mkdir configs
exits 0 invbench generate --documents 2000 --terms 500 --postings 40000 --queries 40 --out data/c
cp data/c.docs data/bare.docs
cat >configs/mine.json <<'JSON'
{"collections": [
   {"name": "c", "path": "../${DATA}/c", "queries": [{"name": "log", "path": "../data/c.queries"}]},
   {"name": "long", "path": "../data/c", "min_length": 100, "queries": [{"path": "../data/c.queries"}]},
   {"name": "bare", "path": "../data/bare", "decode_min_length": 100,
    "queries": [{"sample": 20}, {"path": "${NOT_SET}", "optional": true}]}],
 "methods": ["masked-vbyte", "vbyte-opt", "bic", "plain", "roaring",
             {"name": "f32", "codecs": ["vbyte", "bitmap"], "partitioner": "optimal", "fixed_cost": 32},
             {"name": "slow", "preset": "vbyte", "isa": "scalar"}],
 "experiments": ["space", "build", "decode", "and", "or", "density"],
 "measure": {"rounds": 3, "build_rounds": 1, "sample_seconds": 0,
             "counters": ["PAPI_TOT_INS", "NO_SUCH_EVENT"]}}
JSON
export DATA=data
exits 0 invbench run configs/mine.json
contains stdout "Table 1" "Table 5"
equal "$(tail -n 1 stderr)" "The report is at results/mine/report.html"
r=results/mine/results.json
holds $r '.format == 1 and .baseline == "vbyte-opt" and .config.measure.rounds == 3'
holds $r '.machine.pinned_cpu >= 0 and .progress.pending == [] and all(.records[]; .status == "ok")'
# For each collection: 7 each of space, build and decode, 13 each of and and or, and density.
holds $r '.records | length == 3 * 48'
holds $r '.collections[0].synthetic and (.collections[2].synthetic | not)'

space() { jq ".records[] | select(.experiment == \"space\" and .collection == \"$1\" and .method == \"$2\") | .metrics.$3" $r; }
exits 0 invbench build data/c --method vbyte-opt --out c.index
equal "$(space c vbyte-opt file_bytes)" "$(stat -c %s c.index)"
holds $r 'all(.records[] | select(.experiment == "space" and .collection == "c") | .metrics;
    ((.docs_bpi + (.freqs_bpi // 0)) * 40000 / 8 - .file_bytes | fabs) < 1e-6)'
equal "$(space c bic docs_model_bits)" null
equal "$(space c roaring freqs_bpi)" null
equal "$(space bare vbyte-opt freqs_bpi)" null
equal "$(space bare vbyte-opt docs_model_bits)" "$(space c vbyte-opt docs_model_bits)"
[ "$(space c f32 docs_model_bits)" -lt "$(space c vbyte-opt docs_model_bits)" ] || fail "F has no effect"

for op in and or; do
    total=$(invbench query c.index data/c.queries --op $op | jq -s add)
    holds $r "[.records[] | select(.experiment == \"$op\" and .collection == \"c\") | .metrics.results] | unique == [$total]"
done
holds $r 'all(.records[] | select(.experiment == "and");
    .metrics.ns_per_query == (.samples.ns_per_query | sort[1]) and .metrics.ns_per_query > 0 and
    .counters.NO_SUCH_EVENT.value == null and (.counters.NO_SUCH_EVENT.unavailable | length > 0) and
    (.counters.PAPI_TOT_INS | .value > 0 or (.value == null and (.unavailable | length > 0))))'
holds $r 'all(.records[] | select(.experiment == "build") | .metrics;
    .seconds > 0 and .cpu_seconds > 0 and .peak_rss_bytes > 100000)'

# min_length keeps the lists that are longer, and drops a query with any other term whole.
seq 0 499 >every.log
invbench query c.index every.log >lengths
holds $r ".collections[1] | .terms == $(jq -s 'map(select(. > 100)) | length' lengths) and
    .postings == $(jq -s 'map(select(. > 100)) | add' lengths) and
    (.queries[0] | .dropped_min_length > 0 and .count + .dropped_min_length == 40)"

# shellcheck disable=SC2016 # jq's variable
holds $r '.collections[1].postings as $long | [.records[] | select(.experiment == "decode") |
    {(.collection): .metrics.integers}] | add == {c: 40000, long: $long, bare: $long}'

# Earlier results are never replaced unasked.
cp $r before.json
echo '{"name": "mine", "collections": [{"path": "data/c"}], "methods": ["pef", "ef"], "experiments": ["space"]}' >small.json
exits 1 invbench run small.json --out results/mine
contains stderr "an earlier run's results are here"
exits 0 invbench run small.json
holds results/mine-2/results.json '.baseline == "pef"'
cmp before.json $r
exits 0 invbench run small.json --out results/mine --force
holds $r '.records | length == 2'

# A disk with room for results but not for an index is no failure of a method, and replaces nothing.
cp $r before.json
exits 1 bash -c 'trap "" XFSZ; ulimit -f 20; exec invbench run small.json --out results/mine --force --no-cache'
contains stderr "cannot write"
cmp before.json $r

# Under taskset, the pin stays inside what is allowed.
first=$(sed -n 's/^Cpus_allowed_list:\s*\([0-9]*\).*/\1/p' /proc/self/status)
exits 0 taskset -c "$first" invbench run small.json --out pinned
holds pinned/results.json ".machine.pinned_cpu == $first"
