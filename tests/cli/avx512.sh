#!/usr/bin/env bash
# The avx512 level, emulated: its codecs conform, and a plugin gets it only if it knows it.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

if [ ! -x "$BUILD/invbench-emulated" ] || ! grep -qw avx2 /proc/cpuinfo; then
    echo "skipped: the emulation needs AVX2, and a build without sanitizers"
    exit 77
fi
for codec in vbyte stream-vbyte simd-bp128 optpfd bitmap elias-fano qmx simple16 simple8b dint lucene; do
    exits 0 invbench-emulated check-plugin --only $codec
    contains stdout "codec $codec: ok"
done

cp "$BUILD/tests/plugins/levels.so" .
exits 0 invbench generate --documents 50 --terms 5 --postings 100 --queries 0 --out c
# The levels as plugin.h numbers them: 3 is avx2 and 5 is avx512.
for pair in older:3 newer:5; do
    name=${pair%:*}
    exits 0 invbench-emulated build c --plugin levels.so --codec "$name" --partitioner "$name" --out index
    equal "$(grep 'given level' stderr | sort -u)" "a partitioner is given level ${pair#*:}
$name is given level ${pair#*:}"
done

jq -n '{plugins: ["levels.so"], collections: [{path: "c"}], methods: ["vbyte", "older", "newer"],
    experiments: ["decode"], measure: {rounds: 1, sample_seconds: 0, isa: "avx512"}}' >config.json
exits 0 invbench-emulated run config.json --out run
holds run/results.json '[.machine.isa, .methods[].isa] == ["avx512", "avx512", "avx2", "avx512"]'
