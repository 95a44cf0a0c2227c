#!/usr/bin/env bash
# The host serves what a codec declares that it needs, or refuses, and shows what that costs.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures
cp "$BUILD/tests/plugins/needy.so" .

exits 0 invbench check-plugin needy.so
equal "$(grep -c ': ok' stdout)" 4

# Lists of 1, 96 and 100 postings, whose largest gap is 50, with frequencies of 1.
words() { for word; do printf '%b' "$(printf '\\x%02x\\x00\\x00\\x00' "$word")"; done; }
ones() { words "$1" && for _ in $(seq "$1"); do words 1; done; }
{ words 1 200 1 49 96 {0..95} 100 {1..199..2}; } >c.docs
{ ones 1 && ones 96 && ones 100; } >c.freqs
printf '0 2\n1 2\n0 1 2\n' >c.log
cat >config.json <<'JSON'
{"plugins": ["needy.so"],
 "collections": [{"path": "c", "queries": [{"path": "c.log"}]},
                 {"name": "s", "synthetic": {"documents": 900, "postings": 9000}, "queries": [{"sample": 50}]}],
 "methods": ["vbyte", "aligned", "whole", "small",
             {"name": "whole-96", "codecs": ["whole"], "block_size": 96},
             {"name": "tailed", "codecs": ["whole"], "tail": "bic"},
             {"name": "mixed", "codecs": ["small-costed", "vbyte"], "partitioner": "optimal"}],
 "experiments": ["space", "decode", "decode-freqs", "and", "and-freqs", "or", "jumps"],
 "measure": {"rounds": 1, "sample_seconds": 0}}
JSON
exits 1 invbench run config.json --out run --cache cache
contains stderr 'term 0: codec "small" holds no gap above 41, and this list has a docID gap of 50'
lacks stderr check-plugin
holds run/results.json '[.records[] | select(.status != "ok") | .method] | unique == ["small"]'
space() { echo ".records[] | select(.experiment == \"space\" and .collection == \"c\" and .method == \"$1\") | .metrics"; }
holds run/results.json "$(space whole-96) | (.padding_share * 197 | round) == 95 + 92 and .stated_size_bytes == 8"
holds run/results.json "$(space tailed) | .padding_share == 0 and .tail_share == 1"
holds run/results.json "$(space aligned) | .copied_share > 0 and .service_ns_per_int >= 0"
holds run/results.json "$(space vbyte) | has(\"copied_share\") | not"
holds run/results.json '.methods[2].options.block_size == 192 and (.methods[0] | has("needs") | not)'
contains run/tables/overview.md "32-byte alignment" "padding adds 94.9% to the values" \
    "Its blocks have 192 values" "are copied first" "would spare it padding"
# Only the indexes of vbyte and aligned are kept for a later run.
equal "$(find cache -name '*.index' | wc -l)" 4

exits 1 invbench build c --plugin needy.so --method whole --out whole.index
contains stderr 'takes only multiples of 96 values, so every block of 128 would be padded; set block_size'
exits 0 invbench build c --plugin needy.so --method whole --set block_size=96 --out whole.index
exits 1 invbench verify whole.index c --plugin needy.so
contains stderr 'codec "whole" makes no promise on damaged bytes' --trust
exits 0 invbench verify whole.index c --plugin needy.so --trust
exits 0 invbench query whole.index c.log --plugin needy.so --trust
printf '\377' | dd of=whole.index bs=1 seek=40 conv=notrunc status=none
exits 1 invbench verify whole.index c --plugin needy.so --trust
contains stderr checksum
