#!/usr/bin/env bash
# Given the paper's own cells as results, a report prints the paper's percentages and verdicts.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"

make_results paper paper_results
report_tables paper

# percentages TABLE PRINTED_STEP CELL_STEP PRINTED...: the table's percentages, row by row, are
# those that the paper prints, to within the rounding of its cells and of the percentage itself.
percentages() {
    awk -F , -v printed="${*:4}" -v step="$2" -v cell="$3" '
        NR == 1 { count = split(printed, wanted, " ")
                  for (i = 1; i <= NF; i++) if ($i ~ /\]$/) is_value[i] = 1 }
        NR > 1 && !/in the paper"/ {
            for (i = 1; i <= NF; i++) {
                if (header[i] !~ /change %$/ || $i == "") continue
                for (column = i; !is_value[column];) column--
                ratio = 1 + $i / 100
                slack = step / 2 + 100 * ratio * cell / 2 * (1 + ratio) / $column
                if (($i - wanted[++seen]) ^ 2 > slack ^ 2) { print $i, "for", wanted[seen]; exit 1 }
            } }
        NR == 1 { for (i = 1; i <= NF; i++) header[i] = $i }
        END { if (seen != count) { print seen, "of", count; exit 1 } }
    ' "paper/tables/$1.csv" || fail "$1 differs from the paper"
}
percentages table3 0.1 0.01 95.7 163.9 51.5 222.4 37.4 234.8 11.1 8.9 12.7 8.5 6.1 6.5 \
    1.2 0.5 1.8 0.7 1.0 1.0
percentages table4 1 0.1 -4 52 70 8 3 -2 154 154 68
percentages table5 1 0.01 1 -3 10 5 3 13 3 3 2 0 -7 12 5 1 14 6 2 2
percentages table6 0.1 0.01 -15.7 -21.8 -10.6 -11.6 -14.8 -8.9 -8.0 -21.8 -5.4 -2.9 -6.5 5.9 \
    -22.0 -29.5 -21.3 -24.8 -21.7 -17.3 -18.7 -39.0 -18.0 -21.9 -16.0 -15.8 \
    23.3 10.8 22.6 51.2 6.6 55.5
percentages table7 1 0.1 293 340 140 -22 -9 3 -33 -28 -20 20 25 55 -33 -37 -12
percentages table8 1 0.01 10 3 35 43 41 40 364 346 894 372 356 330 -1 -7 11 \
    4 7 40 42 33 40 369 322 873 348 325 323 -1 -10 13

contains paper/tables/table1.md '| Postings | 5,742,630,292 | 15,857,983,641 | 20,150,335,440 |'
contains paper/tables/table2.md '| VByte | 9.53 | 8.02 | 10.10 | 0.90 |' \
    'gov2: building [min] | gov2: AND trec05 [ms]' '| 10.50 (ours -3.8%) |'
contains paper/tables/table3.md '| VByte | 9.53 (+95.7%) |' '| VByte, in the paper | 9.53 (ours +0.0%)'
contains stdout 'Table 8.' '4.14 (4.65 ×)'
contains paper/tables/ratios.md '| docs | VByte | 1.96 | 1.51 | 1.38 | 1.96 | 1.51 | 1.38 |'

# Each of the paper's collections passes alone: every claim that its tables bear on holds there.
for name in gov2 clueweb09 ccnews; do
    make_results "$name" "paper_results | .collections |= map(select(.name == \"$name\")) |
        .records |= map(select(.collection == \"$name\"))"
    report_tables "$name"
    equal "$(awk -F ' \\| ' 'NR > 4 && NF > 5 { count[$5]++ }
        END { print count["holds"] + 0, count["not comparable"] + 0, length(count) }' \
        "$name/tables/claims.md")" "$(if [ $name = ccnews ]; then echo 26 7 2; else echo 25 7 2; fi)"
done
contains paper/tables/claims.md '| 0.45× | holds | gov2 |' '| 0.53× | holds | ccnews |' \
    '| 12.6% (no interval) | holds | ccnews | the worst of 2: log trec06; depends on lazy positions |' \
    "| 4.40× (no interval) | not comparable | clueweb09 | the paper's builds waited for a disk, and"
contains paper/tables/table5.md 'lazy positions'
contains paper/tables/table8.md 'lazy positions'

# changed METHOD METRIC FACTOR: the paper's results with one method's metric scaled on ClueWeb09.
changed() {
    make_results changed "paper_results | (.records[] |
        select(.method == \"$1\" and .collection == \"clueweb09\" and .queries != \"trec05\") |
        .metrics.$2 | select(.)) *= $3"
    report_tables changed
}
changed vbyte docs_bpi 0.5
equal "$(verdict changed 'half the size')" 'holds,does not hold,holds'
contains changed/tables/table3.md '| 9.90 (ours 0.50 ×)'
changed vbyte docs_bpi 2
equal "$(verdict changed 'half the size')" 'holds,exceeded,holds'
changed vbyte-eps docs_bpi 0.99
equal "$(verdict changed "smaller than ε-optimal")" 'holds,does not hold,holds'
# One log is enough, though the mean of the two would pass.
changed vbyte ns_per_query 0.93
equal "$(verdict changed "no slower than VByte's |")" 'holds,does not hold,holds'
changed bic ns_per_query 0.7
equal "$(verdict changed "faster than BIC's")" 'holds,does not hold,holds'
equal "$(verdict changed "than ANS's")" holds,holds,holds
changed qmx ns_per_query 1.3
equal "$(verdict changed "QMX's AND")" 'holds,does not hold,holds'
changed pef seconds 10
equal "$(verdict changed 'faster than PEF')" 'not comparable,not comparable,not comparable'

make_results mixed 'paper_results | .collections[0].synthetic = true'
report_tables mixed
equal "$(verdict mixed 'half the size')" 'holds (illustrative),holds,holds'

# The claims that rest on the figures' experiments, and on runs.
made_up='made_up_results(["web", "kernel"]; ["log"]; ["vbyte-opt", "vbyte-opt-runs"]) |
    (.records[] | select(.experiment == "space") | .metrics.docs_bpi) = 4'
make_results figures "$made_up"
report_tables figures
for claim in 'are dense' 'medium and long' 'below 16' 'codec for runs'; do
    equal "$(verdict figures "$claim")" holds,holds
done
for claim in 'jump over 8' 'jumps up to 8' 'jump over 64' 'catches up'; do
    equal "$(verdict figures "$claim")" 'holds (illustrative)'
done
equal "$(verdict figures 'twice as fast')" 'does not hold (illustrative)'
# Runs gain 9% on web and nothing on kernel, and so under 5% on average.
# shellcheck disable=SC2016 # jq's variable
make_results figures "$made_up"' | .records[] |= (
    if .collection == "kernel" then .
    elif .experiment == "density" then .metrics.dense_share = 0.49 | .classes[0].postings = 200
    elif .experiment == "jumps" then .metrics.below_16_share = 0.8
    elif .method == "bitmap" then timed("ns_jump_4"; 10; 0) | timed("ns_jump_128"; 60; 0)
    elif .method == "ef" then reduce (1, 2, 4, 8, 16, 256) as $jump (.;
        timed("ns_jump_\($jump)"; 6 + 0.8 * $jump; $jump))
    elif .method == "vbyte-opt-runs" and .experiment == "space" then .metrics.docs_bpi = 3.37
    else . end)'
report_tables figures
for claim in 'are dense' 'medium and long' 'below 16' 'codec for runs'; do
    equal "$(verdict figures "$claim")" 'does not hold,holds'
done
for claim in 'jump over 8' 'jumps up to 8' 'jump over 64' 'catches up'; do
    equal "$(verdict figures "$claim")" 'does not hold (illustrative)'
done
equal "$(verdict figures 'twice as fast')" 'holds (illustrative)'

# Version 1.0 counted the calls that do not move among the jumps.
make_results unmoved "$made_up"' | (.records[] | select(.experiment == "jumps")) |= (
    .buckets = [900, 50, 0, 0, 0, 50] | .metrics = {jumps: 1000, below_16_share: 0.95})'
report_tables unmoved
contains unmoved/tables/claims.md '| 50.0% | does not hold | web |'
