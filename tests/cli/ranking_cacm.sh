#!/usr/bin/env bash
# Anserini's own run on CACM: the same 64 rankings by every safe algorithm, and its MAP.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
need_data ranking/cacm-bm25.txt
data=$INVBENCH_TEST_DATA/ranking

exits 0 invbench import "$data/docs.analyzed.txt.xz" --format plaintext --tokenizer whitespace --out cacm
exits 0 invbench build cacm --out index
search() { exits 0 invbench search index "$data/queries.analyzed.txt" --collection cacm --scorer lucene "$@"; }

for algorithm in exhaustive maxscore wand bmw vbmw block; do
    search --k 30 --algorithm $algorithm
    diff <(cut -d ' ' -f 1-4 stdout) <(cut -d ' ' -f 1-4 "$data/cacm-bm25.txt") >&2 || fail "$algorithm ranks otherwise"
    paste -d ' ' stdout "$data/cacm-bm25.txt" | awk '($5 - $11) ^ 2 > 1e-8 { exit 1 }' || fail "a score is off"
done

# As trec_eval does it, which puts the later name first where scores tie.
search --k 1000
equal "$(LC_ALL=C sort -k 1,1 -k 5,5gr -k 3,3r stdout | awk '
    NR == FNR { relevant[$1, $3]; wanted[$1]++; next }
    { rank[$1]++ }
    ($1, $3) in relevant { sum[$1] += ++found[$1] / rank[$1] }
    END { for (query in wanted) { map += sum[query] / wanted[query]; queries++ }
          printf "%.4f", map / queries }' "$data/qrels.cacm.txt" -)" 0.3123
