#!/usr/bin/env bash
# A C++ class becomes a codec, and its exceptions become errors.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures

compile=(c++ -Wall -Wextra -Wconversion -Wshadow -Werror -I"$SOURCE/include" "$SOURCE/tests/plugins/classes.cpp")
exits 0 "${compile[@]}" -std=c++17 -shared -fPIC -o classes.so
exits 0 "${compile[@]}" -std=c++20 -Wpedantic -fsyntax-only
# A sanitizer finds the C++ runtime only if that is there when the program starts.
if grep -q INVBENCH_SANITIZE:BOOL=ON "$BUILD/CMakeCache.txt"; then
    invbench() {
        LD_PRELOAD=libstdc++.so.6 ASAN_OPTIONS=verify_asan_link_order=0 command invbench "$@"
    }
fi

exits 1 invbench check-plugin classes.so
contains stdout "words: ok" "bytes: ok" "by-hand: ok" "throws: FAILED" "unreadable: FAILED" \
    "it threw std::range_error: no byte holds that" "    256" "it threw int"

cat >config.json <<'JSON'
{"plugins": ["classes.so"],
 "collections": [{"name": "c", "synthetic": {"documents": 600, "postings": 5000}}],
 "methods": ["vbyte", "words", "throws", "unreadable", {"name": "by-hand", "unused": 2}],
 "experiments": ["space", "decode", "and"], "measure": {"rounds": 1, "sample_seconds": 0}}
JSON
exits 1 invbench run config.json --out run
grep -qE 'term [0-9]+: codec "throws" failed to encode .*: it threw std::range_error' stderr ||
    fail "no cause: $(cat stderr)"
contains stderr 'term 0, at byte' 'codec "unreadable" failed to decode a block of' "it threw int"
holds run/results.json '[.records[] | select(.status == "ok") | .method] | unique == ["by-hand", "vbyte", "words"]'
holds run/results.json '.methods[1] | .library == {"name": "Wordy", "version": "2.1"} and .isa == null and
    .needs == ["4-byte alignment", "multiples of 4 values", "exact sizes", "values from 0", "undamaged bytes"]'
