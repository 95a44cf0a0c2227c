#!/usr/bin/env bash
# The preset tuned in a run: budgets, a loaded codec, and training logs that are never timed.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

invbench generate --out small --documents 1500 2>/dev/null
seq 0 39 | awk '{ print $1, $1 + 1 }' >timed.txt
seq 30 99 | awk '{ print $1 + 1, $1 }' >training.txt

# run STATUS METHODS
run() {
    cat >config.json <<EOF
{"collections": [{"path": "small", "queries": [{"name": "mine", "path": "timed.txt"}]}],
 "plugins": ["nibble.so"], "methods": [$2], "experiments": ["space", "and"],
 "measure": {"rounds": 1, "sample_seconds": 0, "modes": ["block"]}}
EOF
    exits "$1" invbench run config.json --out out --force
}
bits() { jq ".records[] | select(.experiment == \"space\" and .method == \"$1\") | .metrics.docs_bpi | .value? // ." out/results.json; }

cc -shared -fPIC -O1 -I "$SOURCE/include" "$SOURCE/examples/codec/nibble.c" -o nibble.so
run 0 '"vbyte-opt", "tuned", {"name": "sweep", "preset": "tuned", "bits": [4, 4.5]},
    {"name": "own", "preset": "tuned", "codecs": ["nibble", "bitmap", "bic"], "plugin_time": 5},
    {"name": "trained", "preset": "tuned", "training": "training.txt"}'
contains stderr 'trained on 60 queries for "small"; 10 more are timed, and so left out'
holds out/results.json '.methods[] | select(.name == "trained") | .options.training == "training.txt"'
holds out/results.json "$(bits tuned) <= $(bits vbyte-opt) and $(bits own) <= $(bits vbyte-opt)"
holds out/results.json "$(bits sweep/bits=4) <= 4 and $(bits sweep/bits=4.5) > 4"

# The timed queries left no trace: the index is that of the other sixty.
tail -n 60 training.txt >untimed.txt
exits 0 invbench build small --method tuned --training untimed.txt --out trained.index
before=$(jq -c '.methods[] | select(.name == "trained") | .options' out/results.json)
run 0 '{"name": "trained", "preset": "tuned", "training": "untimed.txt"}'
holds out/results.json ".methods[0].options.training_checksum == ($before).training_checksum"

tac timed.txt | gzip >copy.gz
for log in timed.txt copy.gz; do
    run 1 "{\"name\": \"tuned\", \"training\": \"$log\"}"
    contains stderr config.json:2: "$log: this training log is also the timed log \"mine\""
done
run 1 '{"name": "pef", "training": "training.txt"}'
contains stderr 'only the partitioner "tuned" takes a training log'
run 1 '{"name": "tuned", "preset": "tuned", "codecs": ["vbyte", "ans"]}'
contains stderr '"ans" cannot encode before it is trained'

exits 1 invbench build small --method tuned --set bits=2 --out refused.index
contains stderr 'do not fit in 2 bits each; the least that it can meet on this collection is'
[ ! -e refused.index ] || fail "a refused budget left a file"
