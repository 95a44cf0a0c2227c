#!/usr/bin/env bash
# invbench explain, on a list whose best partitions are plain to see.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

# The word "dense" is in documents 0 to 99, then in every 50th, then in 1100 to 1199.
for ((i = 0; i < 1200; i++)); do
    words="all 7"
    if ((i < 100 || i >= 1100 || i % 50 == 49)); then words+=" dense"; fi
    printf '{"id": "%04d", "contents": "%s"}\n' "$i" "$words"
done >documents.jsonl
exits 0 invbench import documents.jsonl --out made

rows() { tr -s ' ' <stdout >rows; }
exits 0 invbench explain made dense
rows
contains rows '(dense), docIDs: 3 partitions under vbyte-opt' 'bitmap 0 100 0 99 1.00 164 104 1.04' \
    'vbyte 100 20 149 1,099 50.00 224 160 8.00' 'all 0 220 0 1,199 5.45 552 368 1.67'
figure=explain/figure2-$(($(grep -nx dense made.terms | cut -d : -f 1) - 1))+vbyte-opt
contains stderr "The figure is at $figure.svg"
contains "$figure.svg" 'vbyte less bitmap' 'cut by vbyte-opt, F = 64'
contains "$figure.pdf" %PDF
equal "$(awk '$4 == 1 { print $2 ":" $3 }' "$figure.tsv" | paste -sd ,)" 100:700,120:-140

exits 0 invbench explain made dense --first 110 --postings 20 --out 'a b'
equal "$(cut -f 2,3 a\ b/*.tsv | sed -n '2p;$p' | xargs)" '110 0 130 -350'
exits 0 invbench explain made dense --method gamma-opt --out gamma
contains gamma/*.svg 'gamma less bitmap'
exits 0 invbench explain made dense --set fixed_cost=1000
contains stdout '1 partition under'
exits 0 invbench explain made dense --stream freqs
rows
contains rows 'frequencies: 1 partition under' 'all 0 220 0 1,199 1.00 284 '
for method in vbyte ans pef ef varint-gb golomb-opt vbyte-opt-runs; do
    exits 0 env PATH="$BUILD" invbench explain made dense --method $method
    rows
    contains rows 'all 0 220 0 1,199 5.45'
    contains stderr 'cannot run gnuplot'
done
exits 0 invbench explain made 7 --word
contains stdout '(7), docIDs'
exits 0 invbench explain made 1
contains stdout "term 1 ($(sed -n 2p made.terms))"

exits 1 invbench explain made 7
contains stderr 'made: term 7 is past the lexicon, which has 3 terms'
exits 1 invbench explain made sparse
contains stderr 'no term is the word "sparse"'
exits 1 invbench explain made dense --first 220
contains stderr 'has 220 postings'
exits 1 invbench explain made dense --method vbyte-op
contains stderr vbyte-opt
exits 2 invbench explain made dense --postings 0
rm made.terms made.freqs
exits 1 invbench explain made dense
contains stderr 'no .terms file'
exits 1 invbench explain made 0 --stream freqs
contains stderr 'no frequencies'
