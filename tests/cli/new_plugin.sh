#!/usr/bin/env bash
# Each folder that new-plugin writes builds anywhere, conforms and runs, with no edit.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

# CMake takes most of a second to meet a compiler, so each language does that once.
for made in "codec c" "partitioner c" "engine c" "codec c++" "partitioner c++" "engine c++"; do
    read -r kind language <<<"$made"
    name=my-$kind-${language//+/p}
    exits 0 invbench new-plugin "first/$name" --kind "$kind" --language "$language"
    mv "first/$name" .
    if grep -rlF -e "$SOURCE" -e "$BUILD" "$name"; then fail "those files name the checkout"; fi
    if [ "$kind" != codec ]; then
        mkdir -p "$name/build/CMakeFiles"
        cp -r "my-codec-${language//+/p}"/build/CMakeFiles/[0-9]* "$name/build/CMakeFiles"
        known=(-DCMAKE_PLATFORM_INFO_INITIALIZED=1)
    else
        known=()
    fi
    CFLAGS="-Wall -Wextra -Werror" CXXFLAGS="-Wall -Wextra -Werror" \
        exits 0 cmake -S "$name" -B "$name/build" "${known[@]}"
    exits 0 cmake --build "$name/build"
    exits 0 invbench check-plugin "$name/build/lib$name.so"
    contains stdout "$kind $name: ok"
    jq '.collections[0] |= (.synthetic = {"documents": 500, "postings": 4000} | .queries[0].sample = 20) |
        .measure.sample_seconds = 0' "$name/config.json" >"$name/small.json"
    exits 0 invbench run "$name/small.json" --rounds 1 --out "$name/run"
    contains "$name/run/tables/overview.csv" "$name"
    # Like with like: one tail, and one vector level.
    holds "$name/run/results.json" '[.methods[].tail] | unique == [null]'
    if [ "$(uname -m)" = x86_64 ]; then holds "$name/run/results.json" '[.methods[].isa] | unique | length == 1'; fi
done
# The two codecs write the same bytes, though one is given gaps and the other values from 0.
sizes='[.records[] | select(.experiment == "space") | .metrics.freqs_bytes]'
equal "$(jq -c "$sizes" my-codec-cpp/run/results.json)" "$(jq -c "$sizes" my-codec-c/run/results.json)"

echo mine >my-codec-c/config.json
exits 1 invbench new-plugin my-codec-c
contains stderr "my-codec-c: it exists already"
equal "$(cat my-codec-c/config.json)" mine
exits 1 invbench new-plugin pef
contains stderr '"pef" is built in'
exits 1 invbench new-plugin 'a"b'
contains stderr "cannot name a plugin"
[ ! -e pef ] || fail "a refused name left a folder"
