#!/usr/bin/env bash
# Files that other people's tools wrote.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"
need_data formats
formats=$INVBENCH_TEST_DATA/formats

exits 0 invbench import "$formats/ciff/toy-complete-20200309.ciff" --out toy
holds toy.json '[.documents, .terms, .postings, .tokenizer] == [3, 9, 14, null]'
contains <(lists toy) '|text 0:1 1:1 2:3|'
equal "$(names toy)" "WSJ_1 TREC_DOC_1 DOC222"

plain='1 0:1|2 1:1|contents 0:1 1:1|is 0:1 1:1|the 0:1 1:1|this 0:1 1:1'
imports "$plain" "$formats/anserini/json_collection3_segment1.json"
imports "$plain" "$formats/anserini/json_collection3_gz_segment1.json.gz"
imports 'doc1 0:2|doc2 1:2|text 0:1 1:1|title 0:1 1:1' "$formats"/anserini/beir_*.jsonl
imports 'f1 0:1|f2 0:2|f22 1:6|f3 0:1|f35 1:8|f4 0:4 1:3|f5 0:1 1:1|f9 1:2' \
    "$formats"/anserini/json_vector_*.json

exits 0 invbench import "$formats/pisa/tiny.plaintext" --out tiny
imports "$(lists tiny)" "$formats/pisa/tiny-with-url.jsonl"
equal "$(names c)" "tiny1 tiny2 tiny3 tiny4 tiny5"
