#!/usr/bin/env bash
# Killed runs go on where they stopped, and indexes are built again only when they must be.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

write_long_config config.json
started=${EPOCHREALTIME/[.,]/}
exits 0 invbench run config.json --out whole --no-cache
microseconds=$((${EPOCHREALTIME/[.,]/} - started))
holds whole/results.json '.progress.steps == 12 and (.records | length == 39)'

# Ten moments, spread over the time that the whole run took. Every third is a Ctrl-C.
for moment in {1..10}; do
    delay=$((microseconds * moment / 11))
    signal=$( ((moment % 3)) && echo KILL || echo INT)
    run=(invbench run config.json --out "killed$moment" --cache "cache$moment")
    timeout --foreground --signal="$signal" "${delay}e-6" "${run[@]}" >/dev/null 2>&1 || true
    jq -c .records "killed$moment/results.json" >kept.json 2>/dev/null || echo '[]' >kept.json
    echo "$signal after $delay µs, with $(jq length kept.json) records saved"
    exits 0 "${run[@]}" --resume
    same_exact_metrics whole "killed$moment"
    holds "killed$moment/results.json" "$(<kept.json) as \$kept | .records[:\$kept | length] == \$kept"
    [ ! -e "killed$moment/.invbench-scratch" ] || fail "scratch files are left"
done

edit_run whole cut '.progress.pending = [12] | .records |= .[:-1]'
exits 0 invbench run config.json --out cut --resume --dry-run
contains stdout "step 12: jumps on streamed" "1 of 12 steps to do" "MB of disk"
holds cut/results.json '.progress.pending == [12]'
exits 0 invbench run config.json --out untouched --dry-run
[ ! -e untouched ] || fail "a dry run wrote something"
jq '.measure.rounds = 4' config.json >other.json
exits 1 invbench run other.json --out cut --resume
contains stderr "cannot resume: the config has changed"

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
