#!/usr/bin/env bash
# A wrong config is refused with the file, the place and the cause, and nothing is written.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

exits 0 invbench generate --documents 200 --terms 100 --postings 2000 --out c
printf '1 2\n3 100\n' >past.log

# refused CONFIG TEXT...
refused() {
    printf '%s' "$1" >config.json
    exits 1 invbench run config.json --out run
    contains stderr "invbench: config.json:" "${@:2}"
    [ ! -e run ] || fail "a refused run left its folder"
    [ ! -s stdout ] || fail "a refused run printed results"
}
c='"collections": [{"path": "c"}]'
refused "{$c,
  \"metods\": []}" 'config.json:2:3: metods: unknown key "metods"; did you mean "methods"?'
refused "{$c, \"measure\": {\"round\": 3}}" 'measure.round: unknown key "round"; did you mean "rounds"?'
refused "{$c, \"methods\": [\"vbyte\", \"vbyte-otp\"]}" \
    '1:55: methods[1]: unknown method "vbyte-otp"; did you mean "vbyte-opt"?'
refused "{$c, \"methods\": [{\"name\": \"x\", \"codec\": [\"vbyte\"]}]}" 'did you mean "codecs"?'
refused "{$c, \"methods\": [{\"name\": \"vbyte\", \"eps1\": 0.1}]}" 'it has no option "eps1"'
refused "{$c, \"methods\": [{\"name\": \"x\", \"codecs\": [\"bic\", \"bitmap\"], \"partitioner\": \"optimal\"}]}" \
    'methods[0]: method "x": partitioner "optimal" needs point-wise codecs'
refused "{$c, \"methods\": [{\"name\": \"x\", \"codecs\": [\"qmx\", \"bitmap\"]}]}" '"qmx" declares none'
refused "{$c, \"methods\": [{\"name\": \"x\", \"codecs\": [\"vbyte\"], \"partitioner\": \"optimal\"}]}" "exactly 2 codecs"
refused "{$c, \"methods\": [\"run\"]}" "a codec that can hold any gap"
refused "{$c, \"methods\": [\"vbyte\", \"vbyte\"]}" 'two methods are named "vbyte"'
refused "{$c, \"methods\": [\"vbyte\"], \"baseline\": \"pef\"}" 'baseline: "pef" is not among the methods'
refused "{$c, \"experiments\": [\"nextgeq\"]}" 'did you mean "next-geq"?'
refused "{$c, \"measure\": {\"rounds\": 0}}" "measure.rounds: expected a whole number from 1"
refused "{$c, \"measure\": {\"rounds\": 2.5}}" "expected a whole number"
refused "{$c, \"measure\": {\"rounds\": 1e999}}" "the number is too large"
refused "{$c, \"measure\": {\"cpu\": 60000}}" "measure.cpu: CPU 60000 is not one that this process may use"
refused "{$c, \"measure\": {\"isa\": \"avx9\"}}" 'unknown vector level "avx9"'
refused "{$c, \"rounds\": 3}" '1:34: rounds: unknown key "rounds" here; it belongs in "measure"'
refused "{$c, \"isa\": \"avx2\"}" 'it belongs in "measure" or in an item of "methods"'
refused "{$c, \"block_size\": 64}" 'it belongs in an item of "methods"'
refused "{$c, \"measure\": {\"baseline\": \"pef\"}}" 'it belongs at the top of the config'
refused "{$c, \"methods\": [{\"name\": \"pef\", \"k\": 10}]}" 'it belongs in "ranking"'
refused '{"collections": [{"synthetic": {}, "documents": 9}]}' "it belongs in a collection's \"synthetic\""
refused '{"collections": [{"path": "c", "queries": [{"order": "name"}]}]}' 'it belongs in an item of "collections"'
refused "{$c, \"Name\": \"x\"}" 'did you mean "name"?'
refused "{$c, \"name\": \"x\", \"name\": \"y\"}" "1:47: name: the key is given twice"
refused "{$c, \"plugins\": [\"none.so\"]}" "plugins[0]: none.so: cannot load the plugin: No such file"
refused "{$c,}" "1:32: broken JSON: a comma may not follow the last item"
refused "{$c" "broken JSON: the text ends before"
refused "{$c} x" "1:34: broken JSON"
refused "{$c // why
}" "JSON has no comments"
refused "" "the file is empty"
refused "[]" "expected an object"
refused "{}" 'a config needs "collections"'
refused '{"collections": [{"path": "gone"}]}' "collections[0].path: gone.docs: cannot open: No such file"
refused '{"collections": [{"name": "x"}]}' 'needs either "path" or "synthetic"'
# shellcheck disable=SC2016 # the config expands it
refused '{"collections": [{"path": "${INVBENCH_NOT_SET}/c"}]}' "the environment variable INVBENCH_NOT_SET is not set"
refused '{"collections": [{"path": "c", "queries": [{"path": "gone.log"}]}]}' "queries[0]: gone.log: cannot open"
refused '{"collections": [{"path": "c", "queries": [{"path": "past.log"}]}]}' "past.log:2" "100"
refused '{"collections": [{"path": "c", "min_length": 1000}]}' "no list is longer than min_length, 1000"

exits 1 invbench run gone.json
contains stderr "gone.json: cannot open"

# Limits.
cap_time_and_memory
refused "$(printf '[%.0s' {1..33})" "nested more than 32 deep"
refused "$(head -c 1000000 /dev/zero | tr '\0' '[')" "nested more than 32 deep"
refused "{$c, \"methods\": [$(seq -s , -f '"m%g"' 50000)]}" "methods: " 512
exits 1 invbench run <(tr '\0' ' ' </dev/zero || true)
contains stderr "larger than"
