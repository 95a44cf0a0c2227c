# For the tests of comparisons and long runs. Source it after cli.bash.

# A line for each of a run's records, with all that does not depend on the clock.
exact_metrics() {
    jq -c '.records[] | del(.samples, .counters, .calibration, .passes, .disturbed) |
        .metrics |= with_entries(select(.key | test("^ns_|_ns$|seconds|^peak_") | not))' "$1/results.json"
}

same_exact_metrics() {
    holds "$2/results.json" '.progress.pending == [] and (.records | length > 0)'
    diff <(exact_metrics "$1") <(exact_metrics "$2") >&2 || fail "$2 differs from $1"
}

# A config of 12 steps and 39 records.
write_long_config() {
    cat >"$1" <<'JSON'
{"collections": [
   {"name": "stored", "synthetic": {"documents": 3000, "terms": 300, "postings": 20000, "seed": 1},
    "queries": [{"name": "one", "sample": 20}, {"name": "two", "sample": 20, "seed": 2}]},
   {"name": "streamed", "queries": [{"sample": 20}],
    "synthetic": {"documents": 2000, "terms": 200, "postings": 15000, "seed": 2, "stream": true}}],
 "methods": ["vbyte", "vbyte-opt", "plain"],
 "experiments": ["space", "build", "decode", "and", "jumps"],
 "measure": {"rounds": 3, "build_rounds": 1, "sample_seconds": 0.001, "counters": [], "cpu": "none"}}
JSON
}

# edit_run FROM TO JQ_FILTER: a changed copy of a run. In the filter, `of(EXPERIMENT; METHOD)` is
# those records, and `scale(FACTOR)` multiplies a record's times.
edit_run() {
    mkdir -p "$2"
    jq 'def of($experiment; $method):
            .records[] | select(.experiment == $experiment and .method == $method);
        def scale($factor): (.samples[][], (.metrics | (.ns_per_int, .ns_per_query) | values)) *= $factor;
        '"$3" "$1/results.json" >"$2/results.json"
}

# A real run in ./old, whose samples are then set so that no test depends on the clock: every metric
# is 100, give or take 4, and every calibration 1000.
make_steady_run() {
    echo '{"collections": [{"name": "c", "queries": [{"name": "log", "sample": 10}],
        "synthetic": {"documents": 1000, "terms": 100, "postings": 5000}}],
      "methods": ["vbyte", "pef"], "experiments": ["space", "build", "decode", "and"],
      "measure": {"rounds": 1, "sample_seconds": 0, "counters": [], "modes": ["daat"]}}' >steady.json
    exits 0 invbench run steady.json --out real
    holds real/results.json 'all(.records[] | select(.samples); .calibration.ns[0] > 0)'
    # shellcheck disable=SC2016
    edit_run real old '(.records[] | select(.samples)) |= (
        reduce (.samples | keys[]) as $key (.; .samples[$key] = [range(96; 105)] | .metrics[$key] = 100) |
        .calibration.ns = [range(9) | 1000] | .counters.PAPI_TOT_INS.value = 500)'
}

# Puts a gnuplot that fails first on the PATH: drawing is most of a tiny run's time.
skip_figures() {
    mkdir no-figures
    ln -s "$(type -P false)" no-figures/gnuplot
    PATH=$PWD/no-figures:$PATH
}

# git_commit MESSAGE: commits what is staged, whatever the user's own settings.
git_commit() {
    git -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit --quiet --message "$1"
}
