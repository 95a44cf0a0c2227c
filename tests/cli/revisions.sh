#!/usr/bin/env bash
# ci/regress and ci/check-sizes, in a repository whose "build" is the program under test.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

mkdir -p repo/ci/sizes
cp "$SOURCE"/ci/{regress,check-sizes} repo/ci
cat >repo/ci/build <<'SCRIPT'
#!/bin/sh
mkdir -p "$1" && ln -sf "$BUILD/invbench" "$1" && echo "given: $*"
SCRIPT
chmod +x repo/ci/build
commit() { (cd repo && git add ci plugin.so && git_commit "$1"); }
git init --quiet repo
# Each revision has its own copy of the plugin; the second one's does not load.
cp "$BUILD/tests/plugins/regress_arrays.so" repo/plugin.so
commit sound
echo "not a library" >repo/plugin.so
commit broken
# shellcheck disable=SC2016
echo '{"plugins": ["${INVBENCH_REVISION}/plugin.so"], "methods": ["arrays"], "experiments": ["space"],
    "collections": [{"synthetic": {"documents": 500, "terms": 50, "postings": 3000}}],
    "measure": {"counters": []}}' >config.json

exits 0 repo/ci/regress HEAD~ HEAD~ --config config.json --runs 2 --out "a b" -- --all
equal "$(sed -n 's/^Run . of 2: \(...\).*/\1/p' stderr | xargs)" "old new new old"
contains stdout "No regression" file_bytes
contains "a b/comparison.md" "No regression"
CMAKE_OPTIONS="-DA=* -DB" exits 0 repo/ci/regress HEAD~ HEAD~ --config config.json --out "a b"
contains stderr "Timing both in turns"
contains "a b/new/build.log" "given: build -DCMAKE_BUILD_TYPE=Release -DA=* -DB"
exits 1 repo/ci/regress HEAD~ HEAD --config config.json --runs 1 --out "a b"
contains stderr "the new revision" "could not be measured" plugin.so
[ ! -e "a b/comparison.md" ] || fail "an earlier verdict is left"
exits 1 repo/ci/regress HEAD absent --config config.json
contains stderr '"absent" is not a commit'
exits 1 repo/ci/regress HEAD HEAD --config config.json --out repo
contains stderr "holds other files"
exits 2 repo/ci/regress HEAD

jq 'del(.plugins) | .methods = ["vbyte-opt"]' config.json >repo/ci/sizes/config.json
exits 0 repo/ci/check-sizes --renew
exits 0 repo/ci/check-sizes
edit_run repo/ci/sizes smaller '.records[0].metrics.file_bytes -= 1'
cp smaller/results.json repo/ci/sizes
exits 3 repo/ci/check-sizes
contains stderr "ci/check-sizes --renew"
