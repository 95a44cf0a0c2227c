#!/usr/bin/env bash
# A full disk, a read-only folder, a kill, and two writers at once leave old files whole and no
# half-written one. Started by root, it does all that again as a user who is not root.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

snapshot() { (find out | sort && find out -type f -exec cksum {} + | sort); }

unchanged() {
    snapshot | diff before - >&2 || fail "$1 changed the files"
}

# The kernel kills the program in the middle of the write that takes a file past 1 KiB. Messages go
# through a pipe, which has no such limit.
killed_writing() { (ulimit -c 0 -f 1 && exec "$@") 2>&1 | cat >&2; }
# That write fails instead, as on a full disk.
disk_full() { (trap '' XFSZ && killed_writing "$@"); }

# each_writer CHECK: calls it with each command that would replace files in ./out.
each_writer() {
    "$1" invbench build big --method vbyte --out out/index
    "$1" invbench generate --documents 3000 --terms 500 --postings 30000 --force --out out/made
    "$1" invbench import words.txt --format plaintext --force --out out/imported
    "$1" invbench report out/run
    "$1" invbench run short.json --force --no-cache --out out/run
}

check_full() {
    exits 1 disk_full "$@"
    contains stderr out/
    unchanged "a full disk under $*"
}

check_read_only() {
    exits 1 "$@"
    contains stderr out/ "Permission denied"
    unchanged "a read-only folder under $*"
}

# A killed run or import cannot remove the folder that it works in, so only files are compared.
check_killed() {
    exits $((128 + $(kill -l XFSZ))) killed_writing "$@"
    diff <(grep '^[0-9]' before) <(snapshot | grep '^[0-9]') >&2 || fail "killing $* changed files"
}

make_old_files() {
    exits 0 invbench generate --documents 5000 --terms 2000 --postings 100000 --out big
    exits 0 invbench generate --documents 50 --terms 20 --postings 200 --out out/made
    exits 0 invbench build out/made --out out/index
    echo "first a few words" >few.txt
    seq 5000 | sed 's/.*/d& w& common/' >words.txt
    exits 0 invbench import few.txt --format plaintext --out out/imported
    echo '{"collections": [{"path": "big"}], "methods": ["vbyte", "vbyte-opt"],
        "experiments": ["space", "decode"], "measure": {"rounds": 2, "sample_seconds": 0}}' >short.json
    exits 0 invbench run short.json --no-cache --out out/run
    snapshot >before
}

check_two_runs_and_a_kill() {
    jq '.name = "endless" | .measure = {rounds: 100, sample_seconds: 1}' short.json >endless.json
    invbench run endless.json --out shared >/dev/null 2>endless.log &
    local first=$! status=0
    until [ -f shared/results.json ]; do
        kill -0 $first || fail "the first run ended: $(cat endless.log)"
        sleep 0.05
    done
    invbench run short.json --force --out shared >stdout 2>stderr || status=$?
    kill -KILL $first
    wait $first 2>/dev/null || true
    equal $status 1
    contains stderr "shared: another invbench is writing to this folder"
    holds shared/results.json '.name == "endless" and (.records | map(.experiment)) == ["space", "space"]'
    equal "$(find shared -type f)" shared/results.json

    exits 0 invbench run short.json --force --out shared
    holds shared/results.json '.name == "short" and (.records | length) == 4'
    [ ! -e shared/.invbench-scratch ] || fail "the killed run's scratch folder is still there"
}

check_two_builds() {
    mkdir race
    invbench build big --method bic --out race/index 2>other.log &
    exits 0 invbench build big --method pef --out race/index
    wait $! || fail "the other build failed: $(cat other.log)"
    exits 0 invbench verify race/index big
    equal "$(ls -A race)" index
}

make_old_files
each_writer check_full
if [ "$(id -u)" != 0 ]; then
    chmod -R a-w out
    each_writer check_read_only
    chmod -R u+w out
fi
each_writer check_killed
check_two_runs_and_a_kill
check_two_builds

# The checkout may be closed to other users, so that user gets a copy of what the test needs.
if [ "$(id -u)" = 0 ]; then
    mkdir -p copy/tests/cli copy/tmp
    cp -RL "$BUILD/invbench" "$BUILD/share" copy
    cp -R "$SOURCE/tests/support" copy/tests
    cp "$SOURCE/tests/cli/$(basename "$0")" copy/tests/cli/again.sh
    chown -R nobody copy
    chmod a+x .
    HOME=$SCRATCH/copy TMPDIR=$SCRATCH/copy/tmp setpriv --reuid nobody --regid "$(id -g nobody)" \
        --clear-groups bash "$SCRATCH/copy/tests/cli/again.sh" copy
fi
