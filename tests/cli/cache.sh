#!/usr/bin/env bash
# Indexes are built again only when they must be, and such a change also bars resuming.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

exits 0 invbench generate --documents 500 --terms 50 --postings 3000 --queries 9 --out c
cp "$BUILD/tests/plugins/regress_arrays.so" plugin.so
echo '{"plugins": ["./plugin.so"], "collections": [{"path": "c", "queries": [{"path": "c.queries"}]}],
    "methods": ["vbyte-opt", "arrays"], "experiments": ["and"],
    "measure": {"rounds": 1, "sample_seconds": 0, "counters": []}}' >files.json
indexes() { stat -c '%i %n' cache/*; }
# again WORDS INDEXES: resuming is refused for that reason, and a fresh run leaves so many indexes.
again() {
    exits 1 invbench run files.json --out files --cache cache --resume
    contains stderr "cannot resume" "$1"
    exits 0 invbench run files.json --out files --cache cache --force
    equal "$(indexes | wc -l)" "$2"
}
exits 0 invbench run files.json --out files --cache cache
first=$(indexes)
echo "1 2" >>c.queries
again "query log" 2
equal "$(indexes)" "$first"
sed -i 's/"vbyte-opt"/{"name": "vbyte-opt", "fixed_cost": 32}/' files.json
again "the config" 3
echo >>plugin.so
again "a plugin" 5
exits 0 invbench generate --documents 500 --terms 50 --postings 3000 --seed 5 --out c --force
again "the data" 7

# A damaged index is built again.
for index in cache/*; do truncate --size=100 "$index"; done
exits 0 invbench run files.json --out mended --cache cache
same_exact_metrics files mended

# Of runs that build one index at once, the first to finish keeps it: the others may have it open.
# This build waits until its rival has finished.
mkfifo gate
jq '.methods = ["arrays"]' files.json >one.json
REGRESS_ARRAYS_GATE=$PWD/gate invbench run one.json --out late --cache race >/dev/null 2>&1 &
exec 3>gate
exits 0 invbench run one.json --out early --cache race
winner=$(stat -c '%i %n' race/*)
exec 3>&-
wait $!
equal "$(stat -c '%i %n' race/*)" "$winner"
