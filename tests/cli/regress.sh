#!/usr/bin/env bash
# invbench regress, in a plugin's own repository. Thresholds are wide and slowdowns gross, so that no
# verdict depends on the machine's load; ci/gate-trials measures the fine ones.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures
mkdir temporary
export TMPDIR=$SCRATCH/temporary REGRESS_LOADS=$SCRATCH/loads TURNS=$SCRATCH/turns
export GIT_CEILING_DIRECTORIES=${SCRATCH%/*}

# shellcheck disable=SC2016
build='cc -shared -fPIC -D_GNU_SOURCE -I"$SOURCE/include" -include change.h codec.c -o mine.so'
# shellcheck disable=SC2016
echo '{"plugins": ["${INVBENCH_REVISION}/mine.so"], "methods": ["mine", "vbyte"],
    "collections": [{"name": "a", "synthetic": {"documents": 300, "terms": 20, "postings": 1000}}],
    "experiments": ["space", "decode"],
    "measure": {"counters": [], "sample_seconds": 0.001, "cpu": "none"}}' >gate.json
exits 1 invbench regress HEAD HEAD --build true --config gate.json
contains stderr "works in a git repository"

git init --quiet "my repo"
cd "my repo"
cp "$SOURCE/tests/plugins/regress_codec.c" codec.c
# revision TAG MACRO
revision() {
    echo "#define $2" >change.h
    git add codec.c change.h
    git_commit "$1"
    git tag "$1"
}
# The index of such a codec is never cached.
revision base "FLAGS INV_CODEC_TRUSTS_BYTES"
revision larger "PADDING 1"
revision slower "HOOK spin(100000)"
revision sleepy "HOOK usleep(50)"
revision fickle "HOOK spin(round_now % 2 * 100000)"
revision crashing "HOOK if (round_now > 1) abort()"
revision marked-old "HOOK mark(\"TURNS\", 'o'), spin(100000)"
revision marked-new "HOOK mark(\"TURNS\", 'n'), spin(100000)"
revision broken "HOOK ("
echo "uncommitted" >change.h
mkdir inner
cd inner
cp ../../gate.json .

# gate STATUS OLD NEW [OPTION...]
gate() {
    rm -f "$REGRESS_LOADS"
    exits "$1" invbench regress "$2" "$3" --build "$build" --config gate.json --out out \
        --threshold time=400 --threshold vbyte:time=1000000 --threshold memory=off "${@:4}"
    tr -s ' \n' ' ' <stdout >said
}
rounds_of() {
    jq --arg name "$1" '.records[] | select(.method == $name).samples.ns_per_int // empty | length' \
        out/{old,new}/1/results.json | uniq
}
left_nothing() {
    [ -z "$(ls -A "$TMPDIR")" ] && [ "$(git worktree list | wc -l)" = 1 ]
}

# Equal code, with every kind of timed record in two collections, and as from a git hook.
jq '.collections += [.collections[0] + {name: "b", queries: [{sample: 5}]}] | .methods = ["mine"] |
    .experiments += ["build", "and", "top-k"] | .ranking = {k: [2], algorithms: ["wand"]} |
    .measure |= (.cpu = "auto" | .sample_seconds = 0)' gate.json >all.json
GIT_INDEX_FILE=$PWD/../.git/index gate 0 base base --config all.json --threshold time=1000000
contains said "No regression; 0 unsure" "Old is commit $(git rev-parse --short=8 base)" "up to 6 rounds"
holds out/new/1/results.json '[.records[].samples[]? | length] | length == 14 and unique == [6]'
holds out/new/1/results.json '.machine.pinned_cpu >= 0'
equal "$(git status --porcelain --untracked-files=no)" " M change.h"
left_nothing || fail "a checkout is left"
equal "$(cd out && echo *)" "bencher.json comparison.md github.json junit.xml new old"
exits 0 invbench report out/new/1

# Only an unsure record is timed further, and each round has two new processes.
gate 3 base slower --junit mine.xml
contains said "1 regression;" "regression mine decode, a ns_per_int"
equal "$(xmllint --xpath 'string(//failure/../@classname)' mine.xml)" mine
rounds=$(rounds_of mine)
((rounds >= 9 && $(rounds_of vbyte) < rounds)) || fail "$rounds rounds, and $(rounds_of vbyte)"
equal "$(stat -c %s "$REGRESS_LOADS")" $((2 + 2 * rounds))
exits 3 invbench compare out/old out/new --threshold vbyte:time=off
jq '.methods = ["mine"] | .measure.sample_seconds = 0' gate.json >one.json
gate 3 base sleepy --config one.json
# Nine rounds are always taken, and the tenth uses up the time.
gate 0 base fickle --config one.json --extra-seconds 0.001
contains said "unsure mine"
equal "$(rounds_of mine)" 10

# The turns are shorter than a pass: six rounds of one pair each have far more than twelve.
gate 0 marked-old marked-new --config one.json
(($(tr -s on <"$TURNS" | wc -c) > 60)) || fail "the revisions took few turns: $(tr -s on <"$TURNS")"

gate 3 base larger --threshold time=off
contains said "regression mine space, a file_bytes"
jq '.measure.caches = "cold"' one.json >cold.json
for config in one.json cold.json; do
    gate 3 base crashing --config $config
    contains said "regression mine decode, a record" "it crashed"
done

# A revision's own invbench measures it: in turns if it knows how, and otherwise in whole runs.
cat >released <<'SCRIPT'
#!/bin/sh
[ "$1" = run ] && exec "$BUILD/invbench" "$@"
exit 2
SCRIPT
chmod +x released
jq 'del(.plugins) | .methods = ["vbyte"] | .experiments = ["space"]' gate.json >own.json
gate 0 base larger --config own.json --build "mkdir build; cp '$PWD/released' build/invbench"
contains said "old revision cannot be interleaved" "whole runs in turns, 3 of each"
equal "$(sed -n 's/^Run . of 3: \(...\).*/\1/p' stderr | xargs)" "old new new old old new"
gate 1 base larger --program bin/invbench --build true
contains stderr "left no program bin/invbench"

gate 0 base larger --config own.json --build true
contains said "the same code was measured"
gate 1 base absent
contains stderr '"absent" is not a commit'
gate 1 base base --config absent.json
contains stderr absent.json
[[ -e out/comparison.md && -e out/new/1/results.json ]] || fail "a mistyped call removed results"
gate 1 base broken
contains stderr "codec.c:" "the new revision" "does not build" out/new/build.log
[ ! -e out/comparison.md ] || fail "an earlier verdict is left"
gate 1 base base --build true
contains stderr mine.so "the old revision" "could not be measured"
jq '.plugins = ["mine.so"]' gate.json >same.json
gate 1 base base --config same.json --build true
# shellcheck disable=SC2016
contains stderr "same.json:" 'write "${INVBENCH_REVISION}/mine.so"'
gate 1 base base --out .
contains stderr "holds other files"
left_nothing || fail "a checkout is left after a failure"

git clone --quiet --depth 1 "file://$PWD/.." shallow
gate 1 HEAD~ HEAD --repository shallow
contains stderr "git fetch --unshallow"

# The pipe stays open until the checkouts are removed.
# shellcheck disable=SC2016
{ invbench regress base base --config gate.json --out out --build 'kill -9 $PPID' || true; } 2>&1 |
    cat >killed
contains killed "Building the old revision"
lacks killed "Building the new revision"
left_nothing || fail "a checkout is left after a kill"
