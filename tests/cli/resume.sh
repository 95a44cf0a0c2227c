#!/usr/bin/env bash
# Killed runs go on where they stopped.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"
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

# What is measured after a stop has the machine and the warnings of its own time.
edit_run cut moved '.machine.pinned_cpu = 77 | .warnings = ["An earlier warning."]'
exits 0 invbench run config.json --out moved --resume
holds moved/results.json '.machine.pinned_cpu == null and
    (.resumed | map([.machine.pinned_cpu, .records])) == [[77, 38]]'
contains stderr "An earlier warning." "not pinned" "resumed on another CPU"
