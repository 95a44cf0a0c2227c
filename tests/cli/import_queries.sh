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

# A choice among a log's parts is said once, with the first queries, and is in the results. Ids stay.
printf '<top>\n<num> Number: 051\n<title> Topic: tea\n<desc> Description:\ncafé runs\n</top>\n' >topics
printf '101:1:tea pie\n' >priorities
printf '1\t0\n2\t1\n3\t0\t2\n' >counted
zip -q topics.zip topics
exits 0 invbench import corpus --stemmer porter2 --out c
jq -n '{collections: [{path: "c", queries: [{path: "topics.zip", field: "desc"},
        {path: ("priorities", "counted", "numbered")}]}], methods: ["vbyte"], experiments: ["and", "top-k"],
    ranking: {algorithms: ["bmw"]}, measure: {rounds: 1, sample_seconds: 0, counters: []}}' >config.json
exits 0 invbench run config.json --out noted
equal "$(grep -c 'id 051: "café runs"' stderr)" 1
contains stderr "the first column counts up" "--query-ids"
holds noted/results.json '[.collections[0].queries[].note | . // "" | .[:29]] ==
    ["the query is the field \"desc\"", "the lines are id:priority:wor", "the first column counts up, b", ""]'
exits 0 invbench build c --out c.index
echo '{"_id": 1234567890123456789, "text": "tea"}' >big
equal "$(for log in topics priorities big; do
    invbench search c.index $log --collection c --k 1 2>/dev/null | cut -d' ' -f1
done | xargs)" "051 101 1234567890123456789"
exits 0 invbench query c.index counted --query-ids
equal "$(xargs <stdout) $(cat stderr)" "2 2 2 "
zip -q topics.zip priorities
exits 1 invbench query c.index topics.zip --collection c
contains stderr "an archive of several files"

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
