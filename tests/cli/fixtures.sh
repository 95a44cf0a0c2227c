#!/usr/bin/env bash
# What each released format stored still opens, whole, and its plugin and config still work.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

for version in "$SOURCE"/tests/fixtures/*; do
    cp -rL "$version" old
    cd old
    # Against its own header, as a binary of that time would be, and against today's.
    cc -shared -fPIC -Iplugin plugin/nibble.c -o then.so
    cc -shared -fPIC -I"$SOURCE/include" plugin/nibble.c -o now.so
    exits 0 invbench verify indexes/nibble.index tiny --plugin now.so
    if [ -f plugin/nibble.cpp ]; then
        c++ -std=c++17 -shared -fPIC -I"$SOURCE/include" plugin/nibble.cpp -o class.so
        exits 0 invbench verify indexes/nibble.index tiny --plugin class.so --trust
    fi
    exits 0 invbench list
    mv stdout known
    for index in indexes/*.index; do
        # A build may leave this codec out.
        if [ "$index" = indexes/varint-g8iu.index ] && ! grep -q g8iu known; then continue; fi
        exits 0 invbench verify "$index" tiny --plugin then.so
        exits 0 invbench query "$index" tiny.queries --plugin then.so
        cmp stdout and.txt
        exits 0 invbench search "$index" tiny.queries --collection tiny --scorer impact --plugin then.so
        [ -s ranked.txt ] || cp stdout ranked.txt
        cmp stdout ranked.txt
    done

    exits 0 invbench report run
    contains run/tables/table3*.csv "VByte,9.031"
    contains run/tables/space.csv "opt-f32,3.882" "VByte,9.031"
    if [ "${version##*/}" != 1 ]; then contains run/tables/space.csv "Tuned,4.96"; fi
    exits 0 invbench history history run --commit second
    contains history/history.html first second
    contains history/figures/file_bytes*.svg opt-f32
    exits 0 invbench run config.json --dry-run
    cd ..
    rm -rf old
done
