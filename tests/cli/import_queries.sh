#!/usr/bin/env bash
# From documents and a log of words to answers: each way of saving them gives the same counts.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

printf 'a\tRunning café pies\nb\ttea pie\nc\tCAFÉ runs tea\n' >corpus
printf 'café run\nPIE\ntea pie\n' >words
awk '{ print NR ":" $0 }' words >numbered
awk 'BEGIN { print "qid\tquery" } { print NR "\t" $0 }' words >table
jq -Rc '{_id: "q", text: .}' words >beir

for saving in cat 'sed 1s/^/\xef\xbb\xbf/' 'iconv -f UTF-8 -t UTF-16' 'iconv -f UTF-8 -t LATIN1' \
    'sed s/$/\r\n\r/' 'head -c -1' 'sed s/é/É/;s/run/RUN/' gzip; do
    $saving <corpus >saved
    exits 0 invbench import saved --stemmer porter2 --out 'dé jà/c' --force
    exits 0 invbench build 'dé jà/c' --method vbyte-opt --out index
    for log in words numbered table beir; do
        $saving <$log >saved
        exits 0 invbench query index saved --collection 'dé jà/c'
        equal "$(xargs <stdout)" "2 2 1"
    done
    rm index
done

# A run on the .docs file alone, from a config in UTF-16, counts what it drops.
rm 'dé jà/c.freqs'
echo 'tea zebra' >>words
iconv -f UTF-8 -t UTF-16 >config.json <<'END'
{"collections": [{"path": "dé jà/c", "queries": [{"path": "words", "min_terms": 2}]}],
 "methods": ["vbyte"], "experiments": ["space", "and"], "measure": {"rounds": 1}}
END
exits 0 invbench run config.json --out out
holds out/results.json '.collections[0] | .origin.stemmer == "porter2" and .has_freqs == false and
    (.queries[0] | [.count, .dropped_unknown, .dropped_short] == [2, 1, 1])'
holds out/results.json '[.records[] | select(.experiment == "and") | .metrics.results] | unique == [3]'

# The ready configs are valid, and the paper's leaves out the collections that are not there.
seq 4097 | sed 's/$/\ttea pie/' >long
for name in web kernel prose; do exits 0 invbench import long --out open/$name; done
for config in open-data speed; do
    exits 0 env -u TREC05 INVBENCH_OPEN_DATA="$PWD/open" invbench run "$SOURCE/configs/$config.json" --dry-run
    contains stdout kernel prose
done
exits 0 env -u GOV2 -u CCNEWS CLUEWEB09="$PWD/dé jà/c" TREC05="$PWD/numbered" TREC06="$PWD/words" \
    invbench run "$SOURCE/configs/paper.json" --dry-run
contains stdout clueweb09
lacks stdout gov2

# Limits on a log.
exits 0 invbench build open/web --method vbyte --out index
(
    cap_time_and_memory
    exits 1 invbench query index <(tr '\0' a </dev/zero || true) --collection open/web
    contains stderr ":1: the line is longer than 1048576 bytes"
    exits 1 invbench query index <(seq -s ' ' -f w%g 100000) --collection open/web
    contains stderr ":1: the query has more than 1024 terms"
)
