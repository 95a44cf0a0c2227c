#!/usr/bin/env bash
# One odd record is left out or repaired, counted and named, and the rest is read.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

# odd KIND PLACE ARGUMENT...: the documents are a and b, and there is one such remark.
odd() {
    imports 'x 0:1|y 1:1' "${@:3}"
    equal "$(names c)" "a b"
    holds c.json ".remarks == {$1: 1} and (.first_remarks.$1 | startswith(\"$2\"))"
    contains stderr "1 (the first in $2"
}

a='{"id": "a", "text": "x"}' b='{"id": "b", "text": "y"}'
for line in '{"id": "c", "text": "z"' '{"id": "c", "text": "z}' '{"id" "c"}' 'id' '[1, 2]' \
    '{"id": "c", "title": "z", "text": {}}' '{"id": "c", "vector": {"z": 1}}'; do
    printf '%s\n' "$a" "" "$line" "$b" >json
    odd damaged_records json:3 json
done
holds c.json '.caveats == ["damaged records, left out: 1"]'
printf '%s\n' "$a" '{"id": "c", "text": "z"}' "$b" | jq -s . | sed 's/"z"/"z/' >array
odd damaged_records array:6 array
printf '%s\n' '{"delete": {"id": "c"}}' "$a" "$b" >json
odd textless_records json:1 json
printf '{"id": "a", "vector": {"x": 1, "z": 0}}\n{"id": "b", "vector": {"y": 1}}\n' >json
odd zero_weights json:1 json
printf 'a\tx\nno tab\nb\ty\n' >tsv
odd damaged_records tsv:2 tsv

# Ids keep their text.
printf '%s\n' '{"n": {"id": 5}, "s": "\":", "id": 1234567890123456789, "text": ["x"]}' \
    '{"id":1.50,"title":NaN,"text":7, }' '{"docid": "d", "pid": "p", "passage": "x"}' >json
imports '7 1:1|x 0:1 2:1' json
equal "$(names c)" "1234567890123456789 1.50 p"
imports '7 1:1|x 0:1 2:1' json --id-field docid
equal "$(names c)" "0 1 d"

a='<DOC>\n<DOCNO>a</DOCNO>x\n</DOC>\n' b='<DOC>\n<DOCNO>b</DOCNO>y\n</DOC>\n'
printf '%b' '<?xml version="1.0"?>\n<docs><!-- <DOC> -->\n<DOC lang="en"><DOCNO n=1>a</DOCNO>x</DOC>' \
    "<!--\n$a-->" '<doc id="b" title="z">y</doc></docs>' >trec
imports 'x 0:1|y 1:1' trec
equal "$(names c) $(jq -c .remarks c.json)" "a b {}"
printf '%b' "${a}z\n$b" >trec
odd stray_lines trec:4 trec
printf '%b' "$a<DOC>z</DOC>\n$b" >trec
odd damaged_records trec:4 trec
printf '%b' "<DOC>\n<DOCNO>a</DOCNO>x\n$b" >trec
odd unclosed_records trec:1 trec

# record NAME LENGTH_FIELD TEXT
record() {
    printf 'WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: %s\r\n%b\r\n' "$1" "$2"
    printf 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\n%s\r\n\r\n' "$3"
}
right='Content-Length: 39\r\n'
for wrong in 'Content-Length: '{20,38,44,90,900,x}'\r\n' ''; do
    { record a "$wrong" x && record b "$right" y; } >warc
    odd wrong_lengths "warc: record 1" warc
done
{ record a "$right" x && record b 'Content-Length: 90\r\n' y; } >warc
odd wrong_lengths "warc: record 2" warc
{ record a "$right" x && record '<metadata://wget/log>' "$right" z && record b "$right" y; } >warc
odd other_records warc warc
