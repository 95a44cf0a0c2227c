#!/usr/bin/env bash
# On the real web collection: exact model bits and query totals, and sizes beside the authors'.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
need_data reference/web.tar.xz

tar xf "$INVBENCH_TEST_DATA/reference/web.tar.xz"
expected=$(cat "$INVBENCH_TEST_DATA/reference/expected.json")
echo '{"collections": [{"name": "web", "path": "web"}], "experiments": ["space", "density"]}' >space.json
jq -n '{collections: [{name: "web", path: "web", queries: [("sampled", "trec05", "trec06") | {name: ., path: "web.\(.)"}]}],
    methods: ["vbyte-opt", "pef"], experiments: ["and", "or"], measure: {rounds: 1, sample_seconds: 0, counters: []}}' >queries.json
exits 0 invbench run space.json --out space
exits 0 invbench run queries.json --out queries
jq '[.records[] | select(.experiment == "space") | {(.method): .metrics}] | add' space/results.json >space.metrics

holds space.metrics "($expected).model_bits as \$bits | with_entries(select(.key | in(\$bits)) |
    .value |= {docs: .docs_model_bits, freqs: .freqs_model_bits}) == \$bits"
holds queries/results.json "($expected).queries as \$logs | (.records | length) == 24 and
    all(.records[]; .metrics.results == \$logs[.queries][.experiment + \"_results\"])"

# The sizes that jermp/opt_vbyte and jermp/2i_bench write for this collection.
while read -r method bytes; do
    holds space.metrics ".[\"$method\"].file_bytes | . > 0 and . <= 1.03 * $bytes"
done <<'SIZES'
vbyte 17690891
varint-gb 19133004
stream-vbyte 19133004
varint-g8iu 19371675
vbyte-uniform 9417981
vbyte-eps 8496973
vbyte-opt 8448517
delta-opt 7639293
ef 10029029
pef 6709733
optpfd 6890688
bic 6181794
qmx 9221963
SIZES
holds space.metrics '.ans.file_bytes <= 1.07 * .bic.file_bytes'
holds space.metrics '.["vbyte-eps"].docs_model_bits / .["vbyte-opt"].docs_model_bits | . >= 1 and . <= 1.03 * 1.3'
