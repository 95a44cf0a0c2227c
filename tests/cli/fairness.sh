#!/usr/bin/env bash
# What makes rows comparable: tails, libraries, passes, cold caches and a CPU of one's own.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

# Lists of 5, 128 and 130 postings, and so 7 of 263 in last blocks that are short.
for document in {1..130}; do
    echo "long $( ((document <= 128)) && echo whole) $( ((document <= 5)) && echo short)"
done >documents.txt
exits 0 invbench import documents.txt --format text --lines 1 --out c
printf '%s\n' "long whole" "short long" >log

# run JQ_EDIT: runs the config after that edit, into ./out.
run() {
    jq -n --arg plugin "$BUILD/tests/plugins/regress_arrays.so" '{plugins: [$plugin],
        collections: [{path: "c", queries: [{path: "log"}]}], experiments: ["space"],
        methods: ["vbyte", "optpfd", "bic", "vbyte-opt", {name: "mine", codecs: ["gamma"]}],
        measure: {rounds: 2, counters: []}} | '"$1" >config.json
    exits 0 invbench run config.json --out out --force
}
r=out/results.json
run .
holds $r '[.records[].metrics.tail_share * 263 | round] == [0, 7, 0, 0, 0]'
holds $r 'any(.warnings[]; contains("no tail for vbyte, mine; bic for optpfd"))'
contains out/tables/table6.md 'Postings in such tails: 2.7% of c'
run '.tail = "bic"'
holds $r '[.methods[] | [.tail, .preset]] ==
    [["bic", null], ["bic", "optpfd"], [null, "bic"], [null, "vbyte-opt"], ["bic", null]]'
lacks stderr "differ in their tail"
run '.tail = null'
holds $r 'all(.methods[]; .tail == null)'
lacks stderr "differ in their tail"
run '.tail = "bic" | .methods[4].tail = null | .methods += [{name: "own", preset: "qmx", tail: "vbyte"}]'
holds $r '[.methods[4, 5].tail] == [null, "vbyte"]'
contains stderr "differ in their tail"
jq '.tail = "bik"' config.json >wrong.json
exits 1 invbench run wrong.json
contains stderr 'tail: unknown codec "bik"' '"bic"'

run '.methods = ["vbyte", "plain", "arrays"] | .experiments = ["build", "decode", "and"]'
holds $r '[.methods[] | [.library, .isa]] == [[null, .machine.isa], [null, "scalar"], [null, null]]'
holds $r 'all(.records[]; (.disturbed | type) == "boolean" and (.passes > 1) == (.experiment != "build"))'
holds $r 'any(.warnings[]; contains("replays its 2 queries"))'
contains out/tables/build-time.md "arrays stores no frequencies"
cp -r out warm

if invbench list | grep -q roaring; then
    run '.methods = ["roaring"] | .measure.isa = "scalar"'
    holds $r '.methods[0].library | .name == "CRoaring" and (.version | test("^[0-9]+[.][0-9]+[.][0-9]+$"))'
    # A current one picks its own level, whatever the config says; Debian 12's has none.
    # shellcheck disable=SC2016 # jq's variable
    holds $r '(.methods[0].library.version == "0.2.66") as $old | (.machine.isa | startswith("avx") | not) or
        ((.methods[0].isa == "scalar") == $old and any(.warnings[]; contains("CRoaring")) == $old)'
fi

run '.methods = ["vbyte", "plain", "arrays"] | .experiments = ["decode", "and"] | .measure.caches = "cold"'
holds $r '.caches == "cold" and all(.records[]; .passes == 1) and
    all(.records[] | select(.queries); .metrics.results == 133)'
lacks stderr replays
contains out/tables/table5.md "Caches are cold"
exits 3 invbench compare warm out # the builds have vanished
contains stdout "caches were cold in one run"

run '.collections[0].queries = [{name: "a", path: "log", experiments: ["and"]}, {name: "b", path: "log"}] |
    .experiments = ["and", "or"]'
holds $r '[.records[] | .experiment + " " + .queries] | unique == ["and a", "and b", "or b"]'

# A neighbour on the only CPU takes half of it.
cpu=$(sed -n 's/^Cpus_allowed_list:\s*\([0-9]*\).*/\1/p' /proc/self/status)
timeout 60 taskset -c "$cpu" sh -c 'while :; do :; done' &
neighbour=$!
run ".methods = [\"vbyte\"] | .experiments = [\"decode\"] | .measure += {cpu: $cpu, sample_seconds: 0.2}"
kill $neighbour
holds $r '.records[0].disturbed and any(.warnings[]; contains("disturbed")) and
    any(.warnings[]; contains("in use when the run began"))'
