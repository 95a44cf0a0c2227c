#!/usr/bin/env bash
# A store of runs: its order, its steps and its figures.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
with_figures=$PATH
skip_figures
make_steady_run

edit_run old first '.records |= map(select(.experiment == "decode"))'
edit_run first slow 'of("decode"; "pef") |= scale(2)'
edit_run first moved '.machine.cpu = "another" | .records[] |= scale(5)'
# shellcheck disable=SC2016
odd='../`touch ran`<i>'
exits 0 invbench history store first --commit zz
exits 0 invbench history store first --commit yy
contains stdout "No regression or improvement"
exits 0 invbench history store slow --commit "$odd"
exits 0 invbench history store first --commit fixed
exits 0 invbench history store moved --commit moved
tr -s ' \n' ' ' <stdout >said
contains said "Steps in 5 runs" "$odd: regression pef decode, c ns_per_int 100 200" \
    "fixed: improvement pef" "At moved: The machine changed: cpu"
equal "$(grep -cE '^(regression|improvement)' stdout)" 2
lacks stdout "No regression or improvement"
holds store/runs/000001-zz/results.json '.commit == "zz"'
exits 3 invbench compare store/runs/000002-yy store/runs/000003-*

exits 0 env PATH="$with_figures" invbench history store
equal "$(grep '^"pef"' store/figures/ns_per_int*.tsv | cut -f 4-7 | xargs)" \
    "1 100 NaN 0 2 100 100 0 3 200 100 1 4 100 200 -1 5 500 NaN 0"
contains store/figures/ns_per_int*.svg fixed synthetic
equal "$(grep -c '<figure' store/history.html)" 2
lacks store/history.html "<i>"
[ -z "$(find . -name ran)" ] || fail "a commit's name was run"

exits 1 invbench history store slow --commit yy
contains stderr "--force"
exits 0 invbench history store slow --commit yy --force --threshold time=200
equal "$(grep -cE '^(regression|improvement)' stdout)" 0
holds store/runs/000002-yy/results.json '.records[1].metrics.ns_per_int == 200'

edit_run first partial '.progress.pending = [2]'
exits 1 invbench history store partial --commit partial
exits 1 invbench history first store
exits 1 invbench history empty
exits 1 env GIT_DIR=absent invbench history store first
contains stderr "--commit"
git init --quiet
git -c user.name=test -c user.email=test@invalid commit --quiet --allow-empty --message one
exits 0 invbench history store first
holds store/runs/000006-*/results.json ".commit == \"$(git rev-parse HEAD)\""
