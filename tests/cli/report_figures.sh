#!/usr/bin/env bash
# Figures are drawn, can be drawn again from their own files, and treat every name as text.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/report.bash
source "$SOURCE/tests/support/report.bash"

make_results run 'made_up_results(["web"]; ["log"]; (presets | keys_unsorted) + ["sweep-64", "sweep-8", "mine", "roaring"]) |
    .collections[0].synthetic = true |
    (.records[] | select(.experiment == "space" and .method == "bic") | .metrics.docs_bpi) = 3'
exits 0 invbench report run
lacks stderr 'Figures are missing'
for name in figure{1,2,8}-web figure7-{dense,sparse} pareto-{daat,block}-web+log pareto-decode-web \
    sweep-swept+web; do
    contains "run/figures/$name.svg" '</svg>' synthetic
    contains "run/figures/$name.pdf" '%PDF'
    contains run/report.html "<figure id=\"$name\">"
    contains run/report.md "(figures/$name.svg)"
    contains run/report.tex "{figures/$name.pdf}"
done
contains run/report.html "$(base64 -w 0 run/figures/figure1-web.svg)" '<svg class="scatter"'
contains run/figures/figure1-web.svg '>53.3<' '20 to 14,215' '60.0% of all postings' scaled
equal "$(awk '$4 == 1 { print $2 }' run/figures/figure2-web.tsv | paste -sd ,)" 40,70
equal "$(cut -f 4 run/figures/sweep-swept+web.tsv | paste -sd ,)" value,8,64
pareto=run/figures/pareto-daat-web+log.tsv
equal "$(awk -F '\t' '$8 == 1 { print $1 }' $pareto | paste -sd ,)" '"BIC","VByte"'
# Only the points of a sweep share a mark; they are one curve, and show their values.
equal "$(cut -f 2,3 $pareto | sort | uniq -d | wc -l)" 1
equal "$(awk -F '\t' 'NR > 1 && $11 != "NaN" { print $1 }' $pareto)" '"sweep-64"'
contains run/figures/pareto-daat-web+log.svg '>F=8<' '>sweep-64<' '>VByte opt.<' 'AND query [µs], log scale'
equal "$(awk -F '\t' '$9 == 1 { print $1 }' $pareto)" '"mine"'
lacks $pareto Roaring
contains run/report.md 'Left out for want of this mode: Roaring.'
contains run/figures/pareto-block-web+log.svg '>Roaring<'
# A point without a label has no text at all.
lacks run/figures/figure7-dense.svg NaN
equal "$(grep '^"VByte"' $pareto run/figures/figure7-dense.tsv -h | cut -f 2,3 | sort -u | wc -l)" 1

mkdir copy
cp run/figures/figure8-web.{gp,tsv,txt} copy
(cd copy && gnuplot figure8-web.gp)
cmp {copy,run/figures}/figure8-web.svg

# Without gnuplot, a drawing stays for as long as its numbers do.
jq '(.records[] | select(.experiment == "jumps") | .buckets[0]) = 11' run/results.json >edited
mv edited run/results.json
report_tables run
contains stderr 'Figures are missing, starting with figure8-web: cannot run gnuplot'
contains run/report.html '<figure id="figure1-web">' 'Table 8.'
lacks run/report.html '<figure id="figure8-web">'
equal "$(cd run/figures && echo figure8*)" 'figure8-web.gp figure8-web.tsv figure8-web.txt'

# shellcheck disable=SC2016 # none of this is for the shell
names=('a_b & 5% <b> $x$' '`touch ran`' "it's \"so\" \\" $'one\n!touch ran' '=1+é' '<touch ran'
    '&#x41; \U+0041 \n %s' '../up|[a](b)')
# shellcheck disable=SC2016
make_results odd '
    made_up_results($names[:4]; [$names[5]]; $names) | .name = $names[0] | .warnings = $names |
    .config = $names | .machine.cpu = $names[0] | .records |= map(select(.mode != "block")) |
    .methods[1].sweep = {of: $names[3], option: $names[1], value: 1}' \
    --argjson names "$(jq -n '$ARGS.positional' --args "${names[@]}")"
exits 0 invbench report odd
lacks stderr 'Figures are missing'
equal "$(find . -name '*ran' -o -name 'up*')" ''
equal "$(find odd -name '*[!A-Za-z0-9._+-]*')" ''
equal "$(cat odd/figures/*.gp | grep -c 'touch ran')" 0
# shellcheck disable=SC2016
{
    contains stdout 'a_b & 5% <b> $x$' 'one\x0A!touch ran'
    contains odd/report.html 'a_b &amp; 5% &lt;b&gt; $x$' 'it&#39;s &quot;so&quot; '
    contains odd/tables/space.md 'a\_b &amp; 5% &lt;b&gt; \$x\$' '\`touch ran\`' '../up\|\[a](b)'
    contains odd/tables/space.tex 'a\_b \& 5\% $<$b$>$ $\$$x$\$$' '$\backslash$' '=1+é'
    contains odd/tables/space.csv "'=1+é," '"it'\''s ""so"" \"'
    for svg in odd/figures/pareto-*.svg; do
        contains "$svg" '>a_b &amp; 5% &lt;b> $x$<' '>`touch ran`<' ">it's \"so\" \\<" \
            '>one\x0A!touch ran<' '>=1+é<' '#x41; ' 'U+0041 \n %s<'
        lacks "$svg" '&#x41'
    done
}
for file in odd/report.{html,md,tex} odd/figures/*.svg; do
    lacks "$file" '<b>'
done
