#!/usr/bin/env bash
# Bad input is refused with the file, the place and the cause, and nothing is lost.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

ciff=$SOURCE/tests/fuzz/corpus/ciff/two-lists
for size in $(seq 1 $(($(wc -c <"$ciff") - 1))); do
    head -c "$size" "$ciff" >cut.ciff
    refuses "byte $size: the file ends here; it is truncated" cut.ciff
done
list() {
    printf '\x06\x08\x01\x10\x01\x18\x09%b' "$1" >bad.ciff
}
list '\x09\x0a\x01a\x10\x01\x22\x02\x08\x01'
refuses "bad.ciff: postings list 0, byte 17: a frequency of 0" bad.ciff
list '\x1a\x0a\x01a\x10\x02\x22\x04\x08\x05\x10\x01\x22\x0d\x08\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01\x10\x01'
refuses "bad.ciff: postings list 0, byte 34: the docIDs are not sorted" bad.ciff
list '\x0b\x0a\x01a\x10\x01\x22\x04\x08\x09\x10\x01'
refuses "docID 9 is not below the document count" bad.ciff
list '\x11\x0a\x01a\x10\x02\x22\x04\x08\x05\x10\x01\x22\x04\x08\x07\x10\x01'
refuses "a gap of 7 leads past the last of the 9 documents. CIFF's docIDs are gaps" bad.ciff
printf '\x08\x08\x01\x28\xff\xff\xff\xff\x07' >bad.ciff
refuses "2147483647 documents have no record" bad.ciff

good='{"id": "a", "contents": "x"}'
printf '%s\n' "$good" '{"id" "b"}' '{"id" "c"}' >bad.jsonl
refuses "bad.jsonl:2: broken JSON" bad.jsonl
contains stderr "2 records are damaged, and 1 could be read"
printf '%s\n{"id": "b", "con' "$good" >bad.jsonl
refuses "bad.jsonl:2: broken JSON: the file ends inside this object" bad.jsonl
echo "[$good, {\"id\": \"b, $good]" >bad.json
refuses "bad.json:1: broken JSON" bad.json
echo "[$good," >bad.json
refuses "the file ends inside an array" bad.json
echo '{"id": "a", "vector": {"x": 0}}' >bad.jsonl
refuses 'bad.jsonl:1: a frequency of 0, for "x"' bad.jsonl
echo '{"id": "a", "vector": {"x": 0.5}}' >bad.jsonl
refuses 'is not a whole number' bad.jsonl
echo '{"id": "a", "prose": "x"}' >bad.jsonl
refuses 'bad.jsonl:1: the document has no "contents"' bad.jsonl
printf 'a\tx\nb y\nc z\n' >bad.tsv
refuses "bad.tsv:2: the line has no tab" bad.tsv
printf '<DOC><DOCNO>a</DOCNO>x\n</DOC>\n<DOC><DOCNO>b</DOCNO>y\n' >bad.trec
refuses "bad.trec:3: the file ends before this document's </DOC>" bad.trec
head -c -3 "$SOURCE/tests/fuzz/corpus/warc/two-records" >bad.warc
refuses "bad.warc: record 2, byte " bad.warc
printf 'a \xe9\n' >latin
refuses "latin: byte 2: the text is not valid utf-8" latin --encoding utf-8
refuses 'unknown encoding "klingon"' latin --encoding klingon
refuses 'unknown stemmer "portr2"' latin --stemmer portr2
refuses "absent: cannot open" latin absent
: >empty
refuses "empty: there is no document" empty

seq 3000 | sed 's/^/d /' >whole
for tool in gzip bzip2 xz zstd; do
    $tool <whole | head -c -6 >packed
    refuses "invbench: packed: " packed
done
{ gzip <whole | head -c -8 && printf 'abcdefgh'; } >packed
refuses "the gzip data is damaged" packed
tar -cf cut.tar whole
truncate -s 3000 cut.tar
refuses "cut.tar/whole: cannot unpack" cut.tar

# What is there already stays whole.
echo "$good" >corpus.json
exits 1 invbench import corpus.json --out corpus --force
equal "$(cat corpus.json)" "$good"
imports 'x 0:1' corpus.json
jq '{origin: .}' c.json >results.json
exits 1 invbench import whole --out results --force
exits 1 invbench import whole --out c
contains stderr "--force"
exits 1 invbench import bad.tsv --out c --force
exits 1 bash -c "trap '' XFSZ; ulimit -f 8; invbench import whole --out c --force"
contains stderr "cannot write"
mkfifo pipe
invbench import pipe --out c --force &
exec 3>pipe
cat whole >&3
kill -9 $!
wait || true
exec 3>&-
equal "$(lists c) $(echo c.*)" "x 0:1 c.docs c.documents c.freqs c.json c.sizes c.terms"

# Limits.
(
    cap_time_and_memory
    endless() { printf '%b' "$1" && { tr '\0' "$2" </dev/zero || true; }; }
    refuses ":1: the line is longer than 67108864 bytes" <(endless 'd ' a)
    refuses ":1: the object passes the limit" <(endless '{"id": [' ,)
    refuses "nested more than 32 deep" <(endless '{"id": ' '[')
    refuses "the document is longer than" <(endless '<DOC><DOCNO>' a)
    refuses "the document is longer than" <(endless '<html>' a)
    refuses ":2: the line is longer than" <(endless 'id,text\n1,"' a)
    refuses "its header is longer than" <(endless 'WARC/1.0\n' '\n')
    truncate -s 8G sparse
    echo x >>sparse
    tar -Scf bomb.tar sparse
    refuses "bomb.tar/sparse: it expands to more than 250 times its size" bomb.tar
    cp whole 0.tar
    for depth in 1 2 3 4 5; do tar -cf $depth.tar $((depth - 1)).tar; done
    refuses "archives are nested more than 4 deep" 5.tar
    seq 20000 | sed 's/.*/<div>/' >deep
    { echo '<a' && seq -f a%g 200000 && echo '>'; } >attributes
    { head -n 8000 deep && seq 900000 | sed 's,.*,</b>,'; } >strays
    for markup in deep attributes strays; do
        imports 'x 0:1' <(echo '<html>x' && cat $markup && echo y)
        holds c.json '.remarks.tangled_pages == 1'
    done
)
