# Sourced by the checks in this folder. Gives them the checkout as $root, and $scratch, a folder that
# goes when the script ends.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
log=$scratch/step.log
check=$(basename "$0")
export root
trap 'rm -rf --one-file-system "$scratch"' EXIT

fail() {
    echo "$check: $*" >&2
    exit 1
}

# step NAME COMMAND...: runs the command with its output in $log, which is shown if it fails.
step() {
    local start=$SECONDS
    "${@:2}" >"$log" 2>&1 || {
        tail -n 60 "$log" >&2
        fail "failed: $1"
    }
    echo "$check: $1 ($((SECONDS - start)) s)"
}

# has_figures RESULTS_FOLDER: gnuplot drew every figure of the report.
has_figures() {
    local script
    for script in "$1"/figures/*.gp; do
        [ -s "${script%.gp}.svg" ] || fail "${script%.gp}.svg was not drawn"
    done
}
