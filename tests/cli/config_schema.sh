#!/usr/bin/env bash
# The JSON Schema and the program know the same keys, and accept and refuse the same configs.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
schema=$SOURCE/configs/config.schema.json

# A key that is added to the program alone, or to the schema alone, shows here.
program_keys=$(cat "$SOURCE"/harness/config/*.c | tr -d '\n' | grep -oE '[ _]keys\[\] = \{[^}]*' |
    grep -oE '"[^"]*"' | sort -u)
diff <(jq '.. | .properties? // empty | keys[]' "$schema" | sort -u) - <<<"$program_keys" >&2 ||
    fail "those keys are only in the schema (<) or only in harness/config (>)"
equal "$(jq -r '.properties.experiments.items.enum | join(" ")' "$schema")" \
    "$(invbench list | sed -n '/^Experiments:/{n;s/^ *//p}')"

for config in "$SOURCE"/configs/*.json; do
    [ "$config" = "$schema" ] || exits 0 jsonschema --instance "$config" "$schema"
done

exits 0 invbench generate --documents 50 --terms 20 --postings 200 --queries 5 --out tiny
cat >full.json <<'JSON'
{"$schema": "config.schema.json", "comment": "", "name": "full", "plugins": [], "baseline": "vbyte",
 "tail": "bic",
 "collections": [
   {"name": "file", "path": "tiny", "min_length": 0, "optional": false, "tokenizer": "ascii",
    "stemmer": "porter2", "paper": "gov2", "order": "random", "order_seed": 1,
    "queries": [{"name": "log", "path": "tiny.queries", "terms": "ids", "query_ids": false,
                 "min_terms": 1, "max_terms": 9, "sample": 2, "seed": 1, "encoding": "utf-8", "experiments": ["or"]}]},
   {"synthetic": {"documents": 50, "terms": 20, "postings": 200, "seed": "7", "stream": true}}],
 "methods": ["vbyte", {"name": "arrays", "engine": "plain"},
   {"name": "mine", "label": "Mine", "preset": "optpfd", "codecs": ["gamma"], "tail": "bic",
    "partitioner": "uniform", "isa": "scalar"}],
 "experiments": ["space"],
 "ranking": {"scorer": "lucene", "k": [10], "algorithms": ["bmw"], "k1": 1.2, "b": 0.75},
 "measure": {"rounds": 1, "build_rounds": 1, "cpu": "none", "isa": "auto", "modes": ["daat"],
             "counters": [], "sample_seconds": 0, "time_limit": 1, "caches": "cold"}}
JSON

# Each line is a change to that config: every value in the wrong form, an unknown key in every
# object, every word of a choice, each end of each range, and keys that need or exclude each other.
jq -c --slurpfile schema "$schema" '
    def put($path; values): values as $value | {$path, $value};
    def ends($path; $least; $most): put($path; $least - 1, $least, $most, $most + 1);
    def text($length): "x" * $length;
    $schema[0].definitions as $known | ["collections", 0] as $file | ($file + ["queries", 0]) as $log |
    ["collections", 1, "synthetic"] as $made | . as $full |
    (put(paths; null, -1.5, ""), put(paths(iterables); [[]]),
     put(([], paths(objects)) + (["unknown"], ["comment"]); "x"),
     ($known.measure.properties | keys[] | put(["measure", .]; true, "x", 1)),
     put(["experiments"]; [], ["and", "and"], ["x"]),
     put(["ranking", "k"]; 5, 0, [], [5, 5], [range(1; 17, 18)]), ends(["ranking", "k", 0]; 1; 1048576),
     ends(["ranking", "k1"]; 0; 100), ends(["ranking", "b"]; 0; 1),
     put(["measure", "modes"]; [], ["daat", "block"], ["daat", "daat"], ["x"]),
     put(["measure", "counters"]; ["a", "a"], ((16, 17) | [range(.) | "c\(.)"]),
         [text(127)], [text(128)]),
     put($file + ["tokenizer"]; $known.collection.properties.tokenizer.enum[], "x"),
     put($file + ["paper"]; $known.collection.properties.paper.enum[], "x"),
     put($file + ["order"]; "bisection", "x"),
     put($log + ["terms"]; "auto", "x"), put($log + ["experiments"]; [], ["space"], ["and", "jumps"]),
     put(["name"], $file + ["name"], ["methods", 2, "label"]; text(200, 201)),
     ends(["measure", "rounds"], ["measure", "build_rounds"]; 1; 100000),
     ends(["measure", "sample_seconds"]; 0; 3600), ends(["measure", "time_limit"]; 0.01; 1e7),
     ends($log + ["sample"]; 1; 1000000), ends($log + ["seed"]; 0; 9007199254740991),
     put($log + (["min_terms"], ["max_terms"]); 0, 1025, 1.5), put(["measure", "cpu"]; "auto", -1, 65536),
     put($file + ["min_length"]; -1, 4294967296),
     put($made + (["documents"], ["terms"]); 0, 4294967296),
     put($made + ["postings"]; 0, 1099511627777),
     put($made + ["seed"]; "18446744073709551615", "-1", "1e3", "9" * 21),
     put(["methods"]; [], ["vbyte", "vbyte"], ["vbyte", {"preset": "bic"}]),
     put(["methods", 2, "fixed_cost"]; 32, [16, 32], [], [16, 16], ["16"], "16"),
     put(["methods", 2, "codecs"]; [], [range(8) | "gamma"]),
     put(["collections"]; [], [{}]), put([]; {}, []),
     put($file + ["synthetic"]; {}), put(["collections", 1, "paper"]; "gov2"),
     put($log; {}, {"sample": 2}, {"terms": "ids"}, {"query_ids": true}, {"min_terms": 1},
         {"encoding": "utf-8"})) |
    select(. != {"path": ["measure", "cpu"], "value": 1}) | # not every machine has that CPU
    . as {$path, $value} | ., ($full | setpath($path; $value))' full.json >cases

changes=()
while read -r change && read -r config; do
    echo "$config" >"case-${#changes[@]}.json"
    changes+=("$change")
done <cases
# The schema judges them all at once, as the items of an array, and names those that it refuses.
sed -n '2~2p' cases | jq -s . >all.json
jq '{"$schema": .["$schema"], definitions, items: del(.["$schema"])}' "$schema" >array.json
exits 1 jsonschema --error-format '<{error.absolute_path[0]}>' --instance all.json array.json
refused=$(cat stderr)

accepted=0 disagreements=""
for number in "${!changes[@]}"; do
    wanted=0 got=0
    if [[ $refused == *"<$number>"* ]]; then wanted=1; fi
    invbench run --dry-run "case-$number.json" >stdout 2>>messages || got=$?
    accepted=$((accepted + (got == 0)))
    [ $got = $wanted ] || disagreements+=$'\n'"exit $got, not $wanted: ${changes[number]}"
done
lacks messages Sanitizer
lacks messages "runtime error:"
[ -z "$disagreements" ] || fail "the program disagrees with the schema:$disagreements"
[ $accepted -ge 40 ] || fail "only $accepted of ${#changes[@]} configs were accepted"
echo "${#changes[@]} configs, $accepted of them accepted by both"
