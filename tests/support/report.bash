# Sourced after cli.bash by the tests of reports.

# A report syncs a hundred small files, which on a busy disk takes far longer than making them.
if in_memory=$(mktemp -d -p /dev/shm 2>/dev/null); then
    rmdir "$SCRATCH"
    export SCRATCH=$in_memory XDG_CACHE_HOME=$in_memory/.cache
    cd "$SCRATCH" || exit 1
fi

# make_results DIR JQ_PROGRAM [JQ_ARGUMENT...]: the program may use results.jq, and its input is
# the paper's numbers.
make_results() {
    mkdir -p -- "$1"
    jq -L "$SOURCE/tests/support" "${@:3}" "include \"results\"; $2" \
        "$SOURCE/configs/paper/numbers.json" >"$1/results.json"
}

# report_tables DIR [FLAG...]: a report without figures, which is much quicker.
report_tables() {
    exits 0 env PATH="$BUILD" invbench report "$@"
}

# verdict DIR WORDS: the verdicts on the one claim that has these words, by collection.
verdict() {
    grep -F -- "$2" "$1/tables/claims.md" | awk -F ' \\| ' '{ print $5 }' | paste -sd ,
}

# row_names FILE.md COLUMN: that column of a Markdown table, joined by commas.
row_names() {
    awk -F ' ?\\| ' -v column="$2" '/^\| / && seen++ { print $(column + 1) }' "$1" | paste -sd ,
}
