#!/usr/bin/env bash
# The examples build outside the checkout, against plugin.h alone, and work through a config alone.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

mkdir -p headers/invbench
cp "$SOURCE/include/invbench/plugin.h" headers/invbench
for example in codec partitioner streamvbyte; do
    mkdir "$example"
    cp "$SOURCE/examples/$example"/{*.c,CMakeLists.txt,config.json} "$example"
done
# new_plugin.sh has CMake build the other two.
mkdir codec/build partitioner/build
exits 0 cc -O2 -shared -fPIC -Iheaders codec/nibble.c -o codec/build/libnibble.so
exits 0 cc -O2 -shared -fPIC -Iheaders partitioner/greedy.c -o partitioner/build/libgreedy.so
exits 0 cmake -S streamvbyte -B streamvbyte/build -DINVBENCH_INCLUDE="$PWD/headers"
exits 0 cmake --build streamvbyte/build
for example in codec partitioner streamvbyte; do
    jq '.collections[0] = {"synthetic": {"documents": 2000, "postings": 30000}} |
        .measure = {"rounds": 1, "sample_seconds": 0} |
        .experiments = ["space", "build", "decode", "and", "or"]' "$example/config.json" >"$example/small.json"
    exits 0 invbench run "$example/small.json" --out "$example/run"
done
[ "$(wc -l <codec/nibble.c)" -lt 100 ] || fail "the example codec has grown past 100 lines"
exits 0 invbench check-plugin codec/build/libnibble.so partitioner/build/libgreedy.so streamvbyte/build/libwrapper.so
contains stdout "codec nibble: ok" "partitioner greedy: ok" "codec libstreamvbyte: ok"
# The library's frequencies take just the bytes of the built-in codec of the same scheme.
holds streamvbyte/run/results.json '[.records[].metrics.freqs_bytes | values] | length == 3 and (unique | length == 1)'
holds streamvbyte/run/results.json '.methods[1] | .library.name == "streamvbyte" and .isa == null'

for name in overview space build-time and-daat; do
    contains "codec/run/tables/$name.csv" nibble nibble-opt
done
holds partitioner/run/results.json '[.records[] | select(.experiment == "space") |
    {(.method): .metrics.docs_model_bits}] | add | .["greedy/step=32"] >= .["vbyte-opt"]'

# An index names its plugins, and loads none by itself.
exits 0 invbench generate --documents 500 --postings 9000 --out c
exits 0 invbench build c --plugin codec/build/libnibble.so --method nibble --out nibble.index
exits 1 invbench verify nibble.index c
contains stderr 'nibble.index: it needs the codec "nibble"'
exits 0 invbench verify nibble.index c --plugin codec/build/libnibble.so
exits 0 invbench build c --plugin partitioner/build/libgreedy.so --partitioner greedy --set step=8 --out greedy.index
exits 0 invbench verify greedy.index c

exits 1 invbench list --plugin codec/build/libnibble.so --plugin codec/build/libnibble.so
contains stderr 'libnibble.so: codec "nibble": there is already a codec of that name'
exits 1 invbench list --plugin codec/config.json
contains stderr "codec/config.json: cannot load the plugin"
echo 'int nothing;' | cc -shared -x c - -o empty.so
exits 1 invbench list --plugin empty.so
contains stderr "empty.so: it exports no plugins"
sed -i 's/INV_ABI_VERSION 1/INV_ABI_VERSION 99/' headers/invbench/plugin.h
cc -shared -fPIC -Iheaders codec/nibble.c -o future.so
exits 1 invbench list --plugin future.so
contains stderr "future.so: a plugin has ABI version 99"
