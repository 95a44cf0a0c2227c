#!/usr/bin/env bash
# The rows, units, intervals and caveats of a report's tables, for any part of a run.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"

make_results all 'made_up_results(["web"]; ["sampled"]; (presets | keys_unsorted) + ["mine", "roaring"]) |
    .collections[0] += {synthetic: true, min_length: 4096} |
    .collections[0].queries[0].dropped_unknown = 12 | .warnings = ["The CPU is shared."]'
report_tables all
contains stderr 'Warning: The CPU is shared.' 'The report is at all/report.html' 'needs gnuplot'
contains all/report.html '<li>The CPU is shared.</li>' 'No such CPU' '&quot;made up&quot;'
# The paper's tables hold the paper's rows, and the others every method.
equal "$(row_names all/tables/table2.md 1)" 'Varint-GB†,Varint-G8IU†,VByte,Stream-VByte†'
for number in 3 4; do
    equal "$(row_names all/tables/table$number.md 1)" 'VByte,VByte unif.,VByte ε-opt.,VByte opt.'
    equal "$(row_names all/tables/table$((number + 3)).md 1)" 'PEF ε-opt.,OptPFD†,BIC,ANS,QMX†,VByte opt.'
done
equal "$(row_names all/tables/table5.md 2)" 'VByte,VByte unif.,VByte ε-opt.,VByte opt.'
equal "$(row_names all/tables/table8.md 2)" 'PEF ε-opt.,OptPFD†,BIC,ANS,QMX†,VByte opt.'
for name in space build-time {and,or}-{daat,block} decode files build ratios counters-{and-daat,decode}; do
    for ending in md tex csv; do
        contains "all/tables/$name.$ending" mine 'Roaring is CRoaring 4.7.0' 'is synthetic' \
            'over 4096 postings' 'coded with bic'
    done
done
for file in all/tables/table{2..8}.{md,tex,csv}; do
    contains "$file" 'is synthetic' 'over 4096 postings'
done
contains all/tables/and-daat.md '| Roaring‡ |' '‡ This engine has one way to answer, which is not daat'
equal "$(grep -c '^| web' all/tables/overview.md)" 20
for file in all/tables/{table2,table5,table8,and-block,or-daat,ratios,claims,counters-or-block}.{md,tex,csv}; do
    contains "$file" '1,000 queries sampled from the collection, after dropping 12 with an unknown word'
done
contains all/tables/table5.md 'AND [µs]'
contains all/tables/decode.md 'decoding [ns]'
contains all/tables/counters-and-daat.md 'perf::TASK-CLOCK' '| VByte | 2.70 [2.66, 2.74] | 2.70 | 2,700 |' \
    'Unavailable: PAPI\_TOT\_CYC, PAPI\_TOT\_INS (no PMU).'

# pair ROUNDS BASELINE_ROUNDS: two methods whose AND takes these times.
pair() {
    make_results pair "made_up_results([\"web\"]; [\"log\"]; [\"vbyte-opt\", \"vbyte\"]) |
        (.records[] | select(.experiment == \"and\")) |=
            rounds(\"ns_per_query\"; if .method == \"vbyte\" then $1 else $2 end)"
    report_tables pair
}
# Rounds drift threefold, yet each pair differs by 10%: only paired ratios can tell.
pair '[110, 330, 220, 132, 275, 165, 198]' '[100, 300, 200, 120, 250, 150, 180]'
contains pair/tables/table5.md '| VByte | 198 [110, 330] (+10% [+10, +10]) |'
contains pair/tables/table5.csv 'log,VByte,198,204.285714285714,110,330,10,10,10,0,'
lacks pair/tables/table5.md ≈
equal "$(verdict pair "no slower than VByte's |")" holds
pair '[80, 103, 120, 99, 104, 101, 105]' '[100, 100, 100, 100, 100, 100, 100]'
contains pair/tables/table5.md '(≈ +3% [-20, +20])' 'inside the noise'
contains pair/tables/table5.tex "{[}\$-\$20, +20{]}"
equal "$(verdict pair "no slower than VByte's |")" 'too noisy'
pair '[80, 103, 120]' '[100, 100, 100]'
contains pair/tables/table5.md '| 103 (≈ +3%) |' 'its interval is unavailable'
equal "$(verdict pair "no slower than VByte's |")" 'too noisy'
pair '[2000000]' '[1000000]'
contains pair/tables/table5.md 'AND [ms]' '| 2.00 (2.00 ×) |'
equal "$(verdict pair "no slower than VByte's |")" 'no verdict'
pair '[range(7) | 1600 + 17 * .]' '[range(7) | 100]'
contains pair/tables/table5.md '(16.5 × [16.0, 17.0])'
pair '[range(7) | 61]' '[range(7) | 1000]'
contains pair/tables/table5.md '(0.061 × [0.061, 0.061])'
# Three rounds that agree are no proof, and nor is a steady half percent.
pair '[110, 111, 112]' '[100, 100, 100]'
contains pair/tables/table5.md '(≈ +11%)'
pair '[range(7) | 1005]' '[range(7) | 1000]'
contains pair/tables/table5.md '(≈ +0% [+0, +0])'

# part JQ_EDIT: a report of four methods after that edit. Each replaces the one before.
part() {
    make_results part "made_up_results([\"web\"]; [\"log\"]; [\"vbyte\", \"vbyte-opt\", \"pef\", \"bic\"]) | $1"
    report_tables part
}
fails='|= . + {status: "failed", error: "it crashed", metrics: {}, samples: {}}'
part "(.records[] | select(.method == \"pef\")) $fails"
contains part/tables/table6.md '| PEF ε-opt. | failed | failed |' '| BIC | 4.67 (-26.3%) |' 'it crashed'
contains stderr 'Warning: Method pef failed on web: it crashed'
equal "$(verdict part 'faster than PEF')" ''
contains stderr 'pef (it failed)'
part "(.records[] | select(.method == \"vbyte-opt\")) $fails"
contains part/tables/table3.md '| VByte | 4.00 | 3.00 |' '| VByte opt. | failed |'
echo mine >part/tables/mine.tex
part '.records |= map(select(.experiment == "space"))'
contains stderr 'build (Tables 4 and 7)' 'jumps (Figure 8)'
equal "$(cd part/tables && echo table?.tex mine*)" 'table1.tex table2.tex table3.tex table6.tex mine.tex'
part '.records |= map(select(.mode != "daat"))'
contains part/tables/table5.md "block mode, each method's fastest way, which is not the paper's"
equal "$(verdict part "no slower than VByte's |")" ''
contains stderr 'for want of the experiments and (daat), and-freqs, jumps; the methods vbyte-eps,'
part '.collections[0].has_freqs = false | (.records[].metrics.freqs_bpi | select(.)) = null'
lacks part/tables/table3.md freqs
equal "$(verdict part 'half the size')" ''
contains stderr '; frequencies, the paper'
part '.baseline = "pef"'
equal "$(row_names part/tables/table3.md 1)" 'VByte,VByte opt.'
contains part/tables/table3.md '| VByte | 4.00 (-36.8%) |' 'each row with VByte opt.'
contains part/tables/table6.md '| BIC | 4.67 (-46.2%) |' 'each row with PEF ε-opt.'
contains part/tables/space.md '| VByte | 4.00 (0.46 ×) |'
part '.methods |= map(select(.name == "pef")) | .records |= map(select(.method == "pef"))'
contains stderr 'none of the methods of Tables 3 to 5'
equal "$(row_names part/tables/table6.md 1)" 'PEF ε-opt.'
part '(.records[].metrics.seconds | select(.)) *= 2'
contains stderr 'not the median of its samples'
lacks part/tables/table4.md '95%'
part '(.records[] | select(.method == "vbyte" and .mode == "daat")).disturbed = true'
contains stderr 'Warning: Times of and on web are disturbed'
contains part/tables/table5.md '| VByte | 2.70! [' '! marks a disturbed time'
equal "$(verdict part "no slower than VByte's |")" 'too noisy'
# A thousand queries of 0.9 µs are a short log, and so are 999 of any length, but only if replayed.
part '(.records[] | select(.queries)).passes = 1 | .collections[0].queries[0].count = 20'
lacks stderr 'is short'
part '(.records[] | select(.queries)).passes = 7'
contains stderr 'a sample of and replays its 1000 queries up to 7 times' 'Use 3000 or more'
contains part/tables/table5.md 'Log log of web is short'
part '(.records[] | select(.queries)).passes = 7 | .collections[0].queries[0].count = 3000'
lacks stderr 'is short'
part '.methods[0].isa = "scalar" |
    (.records[].counters | values).PAPI_TOT_CYC = {value: 5, event: "perf::CYCLES"}'
contains part/tables/table5.md "Vector level of VByte: scalar, where that of VByte opt. is avx2."
contains part/tables/counters-decode.md 'PAPI\_TOT\_CYC (as perf::CYCLES)'
part '.records = []'
contains stdout 'Table 1.'
contains stderr "Not measured: 43 of the paper's 43 claims"
equal "$(wc -l <part/tables/claims.csv)" 1

# yardstick JQ_EDIT: a report after that edit of the method roaring.
yardstick() {
    make_results yardstick "made_up_results([\"web\"]; [\"log\"]; [\"vbyte\", \"roaring\"]) |
        .machine.isa = \"avx2\" | .methods[1] |= ($1)"
    report_tables yardstick
}
yardstick .
lacks stderr CRoaring
yardstick '.library.version = "0.2.66" | .isa = "scalar"'
contains stderr 'Warning: CRoaring 0.2.66 is old and has no vector code'
contains yardstick/tables/and-block.md 'Roaring is CRoaring 0.2.66' 'Vector level of Roaring: scalar'
yardstick 'del(.library)'
contains stderr 'does not say which CRoaring'
contains yardstick/tables/and-block.md 'Vector level of Roaring: unknown'

# refused JQ_EDIT WORDS
refused() {
    make_results bad "made_up_results([\"web\"]; [\"log\"]; [\"vbyte\"]) | $1"
    exits 1 invbench report bad
    contains stderr 'bad/results.json:' "$2"
    equal "$(ls bad)" results.json
}
refused '.format = 2' 'reads format 1, not 2'
refused '[]' 'not the results of a run'
refused 'del(.records[1].method)' 'records[1]: "method" is missing'
refused '.records[0].method = "other"' '"other" is not among the methods'
refused '.records[3].queries = "other"' 'not among the logs'
refused '.records[0].status = "fine"' 'records[0].status: the status is'
refused '.records += [.records[0]]' 'an earlier record holds the same measurement'
refused '.records[1].samples.seconds[2] = "1"' 'samples.seconds[2]: a number is needed'
refused '.records[1].samples.seconds[2] = -1' 'samples.seconds[2]: a number from 0 up'
refused '.records[0].metrics.docs_bpi = -1' 'cannot be negative'
refused '.methods += .methods' 'used twice'
refused '.collections[0].postings = "many"' 'postings: a number is needed'
refused '.baseline = "other"' 'baseline: "other" is not among the methods'
exits 1 invbench report nowhere
contains stderr nowhere/results.json
exits 2 invbench report
