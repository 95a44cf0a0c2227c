#!/usr/bin/env bash
# The raw TREC logs run as words against the web collection, and every line is accounted for.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
need_data formats/queries
need_data reference/web.tar.xz

tar -xJf "$INVBENCH_TEST_DATA/reference/web.tar.xz"
WEB=$(find "$PWD" -name web.docs)
export WEB
cat >config.json <<'END'
{"collections": [{"path": "${WEB}", "tokenizer": "ascii", "queries": [
    {"path": "${INVBENCH_TEST_DATA}/formats/queries/trec05.txt.gz"},
    {"path": "${INVBENCH_TEST_DATA}/formats/queries/trec06.txt.gz"}]}],
 "methods": ["vbyte"], "experiments": ["and"], "measure": {"rounds": 1, "modes": ["block"]}}
END
exits 0 invbench run config.json --out out
holds out/results.json '[.records[].status] == ["ok", "ok"]'
holds out/results.json \
    '[.collections[0].queries[] | .count + .dropped_unknown + .dropped_short] == [50000, 100000]'

# The queries kept are those all of whose words awk finds in the lexicon.
known=$(zcat "$INVBENCH_TEST_DATA/formats/queries/trec05.txt.gz" | cut -d: -f2- |
    LC_ALL=C tr -c 'a-z0-9\n' ' ' | awk 'NR == FNR { term[$0]; next }
        NF { for (i = 1; i <= NF; i++) if (!($i in term)) next; kept++ }
        END { print kept }' "${WEB%.docs}.terms" -)
holds out/results.json ".collections[0].queries[0].count == $known"
