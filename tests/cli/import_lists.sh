#!/usr/bin/env bash
# Lists of integers, in text and in binary, and a default run on them.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

# words NUMBER...: as little-endian 32-bit values.
words() {
    for number; do
        printf '%b' "$(printf '\\x%02x' $((number & 255)) $((number >> 8 & 255)) \
            $((number >> 16 & 255)) $((number >> 24)))"
    done
}
# gives WORDS ARGUMENT...: those of the .docs file.
gives() {
    exits 0 invbench import "${@:2}" --out c --force
    equal "$(od -An -v -tu4 c.docs | xargs)" "$1"
}

wanted='1 13 4 1 5 9 12 3 5 7 12'
mkdir sets
echo 5,7,12 >sets/b.txt
for list in '1,5,9,12' '1\r\n5\r\n9\r\n12\r\n' '\xef\xbb\xbf1 5 9 12\n' '[1, 5,\n 9, 12]' '1.0;5.0;9.0;12.0;'; do
    printf '%b' "$list" >sets/a.txt
    gives "$wanted" sets --format lists
done
echo 1,5,9,12 >sets/a.txt
gives "$wanted" <(tar -cz --sort=name sets)
gives "$wanted" sets
equal "$(echo c.*) $(xargs <c.terms)" "c.docs c.json c.terms a.txt b.txt"
holds c.json '[.input_format, .documents, .terms, .postings, .remarks] == ["lists", 13, 2, 7, {}]'
words 4 1 5 9 12 3 5 7 12 >binary
gives "$wanted" binary
gives "$wanted" <(gzip <binary) --format lists
cat sets/* >rows
refuses '"--format lists --lines 1"' rows
gives "$wanted" rows --format lists --lines 1
gives '1 4294967295 2 0 4294967294' <(echo 0,4294967294)
gives '1 8 2 3 7 0 1 2' <(words 2 3 7 0 1 2)
cp c.docs whole.docs
refuses "a ds2i collection" <(cat whole.docs)

# A length may be like the magic number of gzip.
{ words 35615 && seq 0 35614 | awk '{ printf "%c%c%c%c", $1 % 256, $1 / 256, 0, 0 }'; } >like-gzip
exits 0 invbench import like-gzip --out c --force
holds c.json '.postings == 35615'

echo 12,5,1,9,5 >sets/a.txt
echo 'About these sets' >sets/readme
refuses '"--format lists"' sets
gives "$wanted" sets --format lists
holds c.json '.remarks == {damaged_records: 1, unsorted_lists: 1} and (.caveats | length) == 2'
refuses '"4294967295" is not a whole number from 0 to 4294967294' <(echo 1,4294967295)
refuses '"-1" is not a whole number' <(echo -1,2) --format lists
refuses "list 1, byte 20: the file ends after 2 of its 3 values" <(head -c -4 binary) --format lists
refuses "most of its lists do not ascend" <(words 3 5 1 1) --format lists
refuses "--order does not apply" binary --order random

# No document is in two lists, so queries pair random ones, with or without the record of the import.
gives '1 7 3 1 2 3 3 4 5 6' <(words 3 1 2 3 3 4 5 6)
cp c.docs bare.docs
echo '{"collections": [{"path": "c"}, {"path": "bare"}], "methods": ["vbyte"],
       "measure": {"rounds": 1, "sample_seconds": 0, "counters": []}}' >config.json
exits 0 invbench run config.json --out out
holds out/results.json '[.collections[].queries[] | [.count, .note, .by_terms[1]]] | unique ==
    [[1000, "each query is a pair of random lists", 1000]]'
holds out/results.json '.records | all(.status == "ok") and
    (["space", "decode", "and"] - map(select(.collection == "c").experiment) == [])'
