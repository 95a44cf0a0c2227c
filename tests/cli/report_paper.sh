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
contains paper/tables/table2.md '| Masked-VByte | 9.53 | 8.02 | 10.10 | 0.90 |' \
    'gov2: building [min] | gov2: AND trec05 [ms]' '| 10.50 (ours -3.8%) |'
contains paper/tables/table3.md '| VByte | 9.53 (+95.7%) |' '| VByte, in the paper | 9.53 (ours +0.0%)'
contains stdout 'Table 8.' '4.14 (+365%)'
contains paper/tables/ratios.md '| docs | VByte | 1.96 | 1.51 | 1.38 | 1.96 | 1.51 | 1.38 |'
equal "$(grep -c '| holds |' paper/tables/claims.md)" 10
equal "$(grep -c '| not measured |' paper/tables/claims.md)" 4
contains paper/tables/claims.md '| 0.49× |' '| 9.0% |' '| 22.8% |' '| 3.58× (no interval) |'

# changed METHOD METRIC FACTOR: the paper's results with one method's metric scaled.
changed() {
    make_results changed "paper_results | (.records[] | select(.method == \"$1\") | .metrics.$2 |
        select(.)) *= $3"
    report_tables changed
}
changed vbyte docs_bpi 0.5
equal "$(verdict changed 'half the size')" 'does not hold'
equal "$(grep -c '| holds |' changed/tables/claims.md)" 9
contains changed/tables/table3.md '| VByte, in the paper | 9.53 (ours -50.0%)'
changed vbyte ns_per_query 0.8
equal "$(verdict changed 'AND is no slower')" 'does not hold'
changed vbyte-eps docs_bpi 0.99
equal "$(verdict changed "smaller than ε-optimal")" 'does not hold'
changed bic ns_per_query 0.4
equal "$(verdict changed "than BIC's")" 'does not hold'
equal "$(verdict changed "than ANS's")" holds
changed pef seconds 2
equal "$(verdict changed 'faster than PEF')" 'does not hold: better than claimed'

# A synthetic collection counts only where no real one can, and is then illustrative.
make_results mixed 'paper_results | .collections[0].synthetic = true'
report_tables mixed
contains mixed/tables/claims.md '| 0.52× | holds | clueweb09, ccnews |'
make_results synthetic 'paper_results | .collections[].synthetic = true'
report_tables synthetic
equal "$(verdict synthetic 'half the size')" 'holds (illustrative)'

# The claims that rest on the figures' experiments, and on runs.
made_up='made_up_results(["web"]; ["log"]; ["vbyte-opt", "vbyte-opt-runs"]) |
    (.records[] | select(.experiment == "space") | .metrics.docs_bpi) = 4'
make_results figures "$made_up"
report_tables figures
for claim in 'are dense' 'below 16' 'codec for runs'; do
    equal "$(verdict figures "$claim")" holds
done
equal "$(verdict figures 'jump over 8')" 'holds (illustrative)'
make_results figures "$made_up"' | .records[] |= (
    if .experiment == "density" then .metrics.dense_share = 0.49
    elif .experiment == "jumps" then .metrics.below_16_share = 0.8
    elif .method == "bitmap" then timed("ns_jump_16"; 10; 0)
    elif .method == "vbyte-opt-runs" and .experiment == "space" then .metrics.docs_bpi = 3.6
    else . end)'
report_tables figures
for claim in 'are dense' 'below 16' 'codec for runs'; do
    equal "$(verdict figures "$claim")" 'does not hold'
done
equal "$(verdict figures 'jump over 8')" 'does not hold (illustrative)'
