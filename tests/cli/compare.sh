#!/usr/bin/env bash
# What compare calls a regression, what it leaves out, and its formats.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures
make_steady_run

# judged STATUS JQ_FILTER [OPTION...]
judged() {
    edit_run old new "$2"
    exits "$1" invbench compare old new "${@:3}"
    tr -s ' \n' ' ' <stdout >said
}

judged 0 .
contains said "No regression" '"c" is synthetic'
judged 3 'of("space"; "pef").metrics.file_bytes += 1'
contains said "1 regression;" "regression pef space, c file_bytes" " +1 0%"
judged 0 'of("space"; "pef").metrics.file_bytes -= 1'
contains said "improvement pef"
judged 3 'of("space"; "pef").metrics.freqs_bytes = null'
judged 3 'of("and"; "pef").metrics.results -= 1'
judged 3 'of("and"; "pef").metrics.checksum = "0"'
contains said "the answers changed"
judged 3 'del(of("decode"; "pef"))'
contains said vanished
judged 3 'of("decode"; "pef") += {status: "failed", error: "it crashed", metrics: {}}'
contains said "failed: it crashed"
exits 0 invbench compare new old
contains stdout "no longer fails"

judged 0 'of("decode"; "pef").counters.PAPI_TOT_INS.value *= 1.019'
judged 3 'of("decode"; "pef").counters.PAPI_TOT_INS.value *= 1.021'
judged 0 'of("decode"; "pef").counters = {"callgrind::Ir": {value: 900}}'
contains said "counted as PAPI_TOT_INS and then as callgrind::Ir"

# Times: the whole interval must clear the threshold, with and without the calibration.
slower='of("and"; "pef") |= scale(1.5)'
judged 3 "$slower"
contains said "+50.0% (+46% to +55%)"
judged 0 'of("and"; "pef") |= scale(1.17)'
contains said "unsure pef"
judged 0 "$slower"' | of("and"; "pef").calibration.ns[] *= 1.5'
contains said "the calibration moved by +50%"
judged 0 'of("and"; "pef").calibration.ns[] /= 1.5'
judged 3 '(.records[] | select(.samples)) |= (scale(1.3) | .calibration.ns[] *= 1.3) | '"$slower" \
    --threshold memory=off --threshold cpu_seconds=off
contains said "1 regression;"
judged 3 "$slower"' | of("and"; "pef").calibration |= {workload: 2, ns: [.ns[] * 1.5]}'
judged 0 'of("and"; "pef").samples.ns_per_query[-1] = 9000'
judged 0 'of("and"; "pef").samples.ns_per_query = [100] | '"$slower"
contains said "three rounds a side"
judged 3 'of("build"; "pef") |= (.samples.peak_rss_bytes[] *= 2 | .metrics.peak_rss_bytes *= 2)'
waiting='of("build"; "pef") |= (.samples.seconds[] *= 2 | .metrics.seconds *= 2)'
judged 0 "$waiting"
judged 3 "$waiting" --threshold seconds=50

# Interleaved runs are judged by their pairs, whose drift cancels. paired STATUS RATIOS: old's
# samples of one record vary threefold, and new's are those times the ratios.
paired() {
    # shellcheck disable=SC2016
    local fill='.pairing = "x" | of("and"; "pef") |= (
        .samples.ns_per_query = [$ratios | keys[] | (100 + . % 3 * 100) * $ratios[.]] |
        .metrics.ns_per_query = (.samples.ns_per_query | sort | (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2))'
    edit_run old before "($2 | map(1)) as \$ratios | $fill"
    edit_run old after "$2 as \$ratios | $fill"
    exits "$1" invbench compare before after "${@:3}"
    tr -s ' \n' ' ' <stdout >said
}
paired 3 '[range(9) | 1.05]' --threshold time=3
contains said "+5.0% (+5% to +5%)"
paired 0 '[range(9) | 1.05]'
contains said "0 unsure"
paired 0 '[range(8) | 1.05]' --threshold time=3
contains said "unsure pef"
paired 0 '[1, (range(11) | 1.05)]' --threshold time=3
contains said "unsure pef"
paired 3 '[1, (range(12) | 1.05)]' --threshold time=3
paired 0 '[1, 1, 1, 1, 1, 1.05]' --threshold time=3
contains said "0 unsure"
paired 0 '[1, 1, 1, 1, 1, 1.07]' --threshold time=3
contains said "unsure pef"
paired 0 '[1, 1, 1, 1, 1]' --threshold time=3
contains said "unsure pef"
paired 3 '[range(9) | 1.05]' --threshold time=3
edit_run after stranger '.pairing = "y"'
exits 0 invbench compare before stranger --threshold time=3

# Thresholds.
judged 0 "$slower" --threshold time=60
judged 3 "$slower" --threshold vbyte:time=60
judged 0 "$slower" --threshold pef:time=60% --threshold ns_per_query=5
judged 3 "$slower" --threshold ns_per_query=5 --threshold time=off
judged 3 "$slower" --threshold pfe:time=60
contains said 'names the method "pfe"'
judged 0 'of("space"; "pef").metrics |= (.docs_bytes *= 1.01 | .docs_bpi *= 1.01)' --threshold docs_bytes=2
echo '{"format": 1, "thresholds": [{"method": "pef", "metric": "time", "percent": "off"}]}' >limits.json
judged 0 "$slower" --thresholds limits.json
judged 3 "$slower" --threshold pef:time=10 --thresholds limits.json
for rule in time time= time=-1 time=nan time=5x results=1 tmie=1; do
    exits 2 invbench compare old new --threshold "$rule"
done
contains stderr 'did you mean "time"?'
echo '{"format": 1, "thresholds": [{"metric": "speed", "percent": 1}]}' >limits.json
exits 1 invbench compare old new --thresholds limits.json
contains stderr "limits.json:1:" 'unknown metric "speed"'

# What changed is named; what cannot be compared is left out.
judged 3 "$slower"' | .methods[1] |= (.isa = "other" | .options.fixed_cost = 32)'
contains said 'Method "pef" changed: isa from' "fixed_cost from 64 to 32"
judged 0 "$slower"' | .machine.cpu = "another"'
contains said "times and memory, since the machines differ"
judged 3 '.machine.cpu = "another" | of("space"; "pef").metrics.file_bytes += 1'
judged 0 "$slower"' | .collections[0].queries[0].checksum = "0" | of("and"; "pef").metrics.results += 1'
contains said 'log "log" of "c", whose queries differ'
judged 1 '.collections[0].checksum = "0" | of("space"; "pef").metrics.file_bytes += 1'
contains said 'collection "c", whose lists differ'
contains stderr "nothing that can be compared"
exits 1 invbench compare old absent
contains stderr absent/results.json

# Repeats are pooled, so one disturbed run of three is no alarm; one failure is.
edit_run old repeats/1 "$slower"
edit_run old repeats/2 .
edit_run old repeats/3 .
exits 0 invbench compare old repeats
edit_run old repeats/3 'del(of("decode"; "pef"))'
exits 3 invbench compare old repeats
edit_run old repeats/3 '.progress.code = "0"'
exits 1 invbench compare old repeats
contains stderr "is no repeat of"

# The formats, with a name that is markup in each of them.
mv old plain
edit_run plain old '(.. | select(. == "pef")) = "<b>|\"a:b=c&"'
judged 3 '.records[0].metrics.file_bytes -= 1 | (.records[-1] |= scale(2))' --markdown c.md \
    --junit c.xml --github-json g.json --bencher-json b.json
equal "$(grep -oE '^\| (regression|improvement)' c.md | xargs)" "| regression | improvement"
contains c.md '&lt;b&gt;\|"a:b=c&amp;'
equal "$(xmllint --xpath 'concat(count(//failure), //testsuite/@failures, //failure/../@classname,
    count(//testcase) = //testsuite/@tests)' c.xml)" '11<b>|"a:b=c&true'
equal "$(xmllint --xpath 'string(//failure)' c.xml)" "from 100 to 200: +100.0% (+94% to +106%)"
holds g.json 'all(.[]; (.value | type) == "number" and .unit != "") and (map(.name) | length == (unique | length))'
holds g.json 'any(.[]; .value == 200 and .unit == "ns/query")'
holds b.json '.["and, c, log, daat (synthetic data): vbyte"] == {"instructions": {value: 500}, "ns-per-query": {value: 100}}'
holds g.json 'all(.[]; .name | contains("(synthetic data)"))'
edit_run old text '.collections[0].synthetic = false'
exits 0 invbench compare text text --bencher-json b.json
holds b.json 'has("and, c, log, daat: vbyte")'
exits 0 invbench compare old new --threshold '<b>|"a:b=c&:time=200'
exits 1 invbench compare old old --junit absent/c.xml
