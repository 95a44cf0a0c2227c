#!/usr/bin/env bash
# What a run measures: --methods, --rounds and the default methods; and how it says to go on.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures
cp "$BUILD/tests/plugins/faulty.so" "$BUILD/tests/plugins/shared_scratch.so" .

collection='"collections": [{"name": "c", "synthetic": {"documents": 200, "postings": 2000}}]'
cat >config.json <<JSON
{$collection, "plugins": ["faulty.so"], "baseline": "pef", "experiments": ["build", "decode"],
 "methods": ["vbyte", "pef", {"name": "a,b", "preset": "vbyte"}, {"name": "bic", "block_size": [32, 64]}],
 "measure": {"sample_seconds": 0}}
JSON
exits 0 invbench run config.json --methods 'bic, sound,a,b,qmx,bic/block_size=64' --rounds 2 --out run
holds run/results.json '[.methods[].name] == ["bic/block_size=32", "bic/block_size=64", "sound", "a,b", "qmx"]'
holds run/results.json '.baseline == "bic/block_size=32" and .rounds == 2 and
    ([.records[].samples[] | length] | unique == [2])'
exits 1 invbench run config.json --methods 'bic, sound,a,b,qmx' --rounds 3 --out run --resume
contains stderr "the number of rounds has changed"
exits 1 invbench run config.json --methods vbyte,peff
contains stderr '--methods: unknown method "peff"; did you mean "pef"?' "the config has vbyte, pef"
exits 1 invbench run config.json --methods ,
exits 2 invbench run config.json --rounds 0
exits 0 invbench run config.json --dry-run
contains stderr "No method uses a plugin of faulty.so"

echo "{$collection, \"plugins\": [\"shared_scratch.so\"]}" >default.json
exits 0 invbench run default.json --dry-run
contains stdout " vbyte-opt-runs ef per-thread locked static in-state static-cuts"

# A folder that cannot be made, and why.
touch file
ln -s nowhere link
exits 1 invbench run config.json --out file/run
contains stderr "file: cannot create the folder: a file has that name"
exits 1 invbench run config.json --out link
contains stderr "a broken link has that name"
mkdir -m 555 locked
as_user=()
if [ "$(id -u)" = 0 ]; then as_user=(setpriv --bounding-set -dac_override); fi
if "${as_user[@]}" true && ! "${as_user[@]}" mkdir locked/probe 2>/dev/null; then
    exits 1 "${as_user[@]}" invbench run config.json --out locked/run
    contains stderr "locked/run: cannot create the folder: Permission denied"
fi

# A hang says what is waited for, and Ctrl-C then prints a command that goes on.
out="it's here"
set -m # or else a job in the background ignores SIGINT
invbench run config.json --methods vbyte,hangs --rounds 1 --out "$out" --force 2>log &
set +m
for _ in {1..600}; do
    if grep -q 'waiting.*in decode' log; then break; fi
    sleep 0.1
done
kill -INT $!
wait $! && fail "an interrupted run succeeded"
equal $? 130
contains log "s, limit 10 min] hangs on c, in decode of codec \"hangs\", at term 0"
command=$(tail -n 1 log)
equal "$command" "  invbench run config.json --methods vbyte,hangs --rounds 1 --out 'it'\\''s here' --resume"
exits 0 sh -c "${command/hangs/sound}"
holds "$out/results.json" '.records | length == 4'
