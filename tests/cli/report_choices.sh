#!/usr/bin/env bash
# What a report leads with, its summary, and the flags that redraw it.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"

# first_chapter DIR
first_chapter() { grep -m 1 '^## ' "$1/report.md"; }

# fits_a_screen: the output of the last command does.
fits_a_screen() {
    holds <(cat stdout stderr | jq -Rs 'rtrimstr("\n") | split("\n")') 'length <= 60 and all(length <= 100)'
}

make_results run 'made_up_results(["web"]; ["log"]; ["vbyte", "vbyte-opt", "pef", "mine", "roaring",
    "sweep-8", "sweep-64", "simd-bp128"])'
cp run/results.json before.json
report_tables run
equal "$(first_chapter run)" '## Overview'
contains run/tables/overview.md '| web | VByte | **4.00** (0.63 ×) |' '| web | **mine** |' \
    'building [s]' 'decoding: docs [ns]' 'AND: daat [µs]' 'OR: block [µs]'
equal "$(awk -F ' \\| ' '/\| Roaring \|/ { print $7 }' run/tables/overview.md)" n/a
contains run/tables/space.tex '\textbf{mine}'
contains stdout 'Table 5.' 'Space and time of each method'

report_tables run --methods 'swept, VByte opt.,vbyte' --baseline pef --highlight vbyte
equal "$(row_names run/tables/space.md 1)" 'sweep-8,sweep-64,VByte opt.,**VByte**,PEF ε-opt.'
contains run/tables/space.md '| VByte opt. | 6.33 (-26.9%) |' 'each row with PEF ε-opt.'
equal "$(grep -rlw mine run --include='*.md' --include='*.tsv' --include='*.html')" ''
equal "$(cut -f 1,9 run/figures/pareto-decode-web.tsv | grep '1$')" $'"VByte"\t1'
contains run/figures/figure1-web.tsv medium
report_tables run --methods mine,pef --highlight none
equal "$(row_names run/tables/space.md 1)" 'mine,PEF ε-opt.'
contains run/tables/space.md 'each row with mine.'
cp run/report.html before.html
# A warning about a method goes with it.
make_results old 'made_up_results(["web"]; ["log"]; ["vbyte", "roaring"]) | .methods[1].library.version = "0.2"'
report_tables old
warning=$(sed -n 's/^Warning: \(CRoaring 0.2 is old\)/\1/p' stderr)
# shellcheck disable=SC2016 # jq's variable
jq --arg text "${warning:?}" '.warnings = [$text, "The CPU is shared."]' old/results.json >edited
mv edited old/results.json
report_tables old --methods vbyte
contains stderr 'The CPU is shared.'
lacks stderr CRoaring
for flag in methods highlight baseline; do
    exits 1 invbench report run --$flag vbyte-otp
    contains stderr "--$flag: run/results.json has no method \"vbyte-otp\"" '"vbyte-opt"'
done
exits 1 invbench report run --baseline swept
contains stderr 'is 2 methods; name one, such as "sweep-8"'
exits 1 invbench report run --methods ,
contains stderr '--methods names no method'
exits 2 invbench report run --style poster
cmp run/report.html before.html
cmp run/results.json before.json

report_tables run --style paper
contains run/tables/and-daat.md '| log | VByte | 2.70 (0.34 ×) |' '| log | SIMD-BP128 |'
contains run/tables/and-daat.tex '\begin{table}' '\fontsize{8}' '% Caches are warm: what fits'
contains run/tables/methods.md 'where they apply: fixed\_cost 64.'
lacks run/tables/and-daat.tex resizebox
contains run/tables/and-daat.csv 'AND [µs] low' 'Caches are warm: what fits'
equal "$(head -n 1 run/figures/pareto-decode-web.txt)" $'title\t""'
contains run/report.tex twocolumn

# The claims lead in a reproduction: on the paper's data, or with its methods on real data.
papers='["vbyte", "vbyte-uniform", "vbyte-eps", "vbyte-opt", "pef", "optpfd", "bic", "ans", "qmx"]'
leads() {
    make_results lead "made_up_results([\"web\"]; [\"log\"]; $2) | ${3:-.}"
    report_tables lead
    equal "$(first_chapter lead)" "## $1"
}
leads Claims "$papers"
leads Claims '["vbyte", "vbyte-opt"]' '.collections[0].paper = "gov2"'
leads Overview "$papers + [\"mine\"]"
leads Overview "$papers" '.collections[0].synthetic = true'

# One mark has one note, and what a run says of its data and its methods reaches the reader.
# shellcheck disable=SC2016 # jq's variable
make_results notes 'made_up_results(["synthetic"]; ["log"]; ["varint-gb", "varint-g8iu", "tuned/bits=5",
        "tuned/bits=6", "trained", "slicing"]) |
    .methods[0].options.tail_below = 128 | .methods[1].options.tail_below = 8 |
    reduce (2, 3) as $i (.; .methods[$i] += {partitioner: "tuned", options: {bits: ($i + 3)},
                                             sweep: {of: "tuned", option: "bits", value: ($i + 3)}}) |
    .methods[4].options.training = "last-year" | .methods[5].engine = "slicing" |
    .collections[0] += {synthetic: true, origin: {whole_terms: 9, caveats: ["it lacks lists", 7, "and more"]}} |
    .collections[0].queries[0].note = "the query is column 2 of 4"'
report_tables notes
equal "$(grep -c '^- †' notes/tables/table2.md)" 1
contains notes/tables/table2.md 'In Varint-GB it is coded with bic if it has under 128 values. In Varint-G8IU'
equal "$(row_names notes/tables/space.md 1)" 'Varint-GB†,Varint-G8IU†,Tuned/bits=5,Tuned/bits=6,**trained**,Slicing'
lacks notes/report.md '(synthetic,'
contains notes/tables/methods.md 'training last-year'
contains notes/figures/pareto-daat-synthetic+log.tsv '"bits=5"' '"Tuned/bits=6"'
for style in page paper; do
    report_tables notes --style $style
    sed -n '/<figure id="pareto-daat/,/<\/figure>/p' notes/report.html >figure
    for file in notes/tables/{overview,and-daat}.md figure; do
        contains "$file" 'Tuned was trained on the default model of use, which sees no query.' \
            'trained was trained on the log last-year.' 'Log log: the query is column 2 of 4.' \
            'Collection synthetic: it lacks lists; and more.' 'synthetic (some lists only)'
    done
done

# The summary fits a screen whatever the run holds, and says what it leaves out.
report_tables run --print summary
fits_a_screen
contains stdout '> mine' '*4.00' "Verdicts on" 'The report is at run/report.html'
lacks stdout 'Table 5'
make_results large 'made_up_results(["web", "a long name " * 12]; ["one", "two"];
    [range(45) | "method \(.) " + "long " * 9] + ["vbyte", "vbyte-opt"]) |
    .warnings = [range(20) | "Warning \(.) " + "is long " * 40] |
    .records |= map(select(.collection == "web" or .experiment == "space"))'
report_tables large --print summary
fits_a_screen
contains stdout 'of 94 rows' 'VByte opt.' 'Further warnings, on the page'
if command -v script >/dev/null; then
    exits 0 script -qec "PATH='$BUILD' invbench report run" /dev/null </dev/null
    contains stdout 'Verdicts on'
    lacks stdout 'Table 5'
fi
