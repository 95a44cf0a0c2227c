#!/usr/bin/env bash
# Runs the commands of each page's `console` blocks, in order and in a folder of the page's own. Every
# line that a page shows must be printed, but for its numbers. Then checks the pages' links.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
export GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@invalid
export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@invalid

# split PAGE: writes the page's commands to ./commands, and the lines that it shows to ./shown.
split() {
    awk '/^```/ { inside = $0 == "```console"; next }
        !inside { next }
        document { print >"commands"; document = $0 != "END"; next }
        continued || sub(/^\$ /, "") { print >"commands"; continued = /\\$/; document = /<<.END.$/; next }
        { print >"shown" }' "$1"
}

# What is left of a line on another machine: no numbers, units of time, marks or padding.
shape() { sed -E 's/\[(s|ms|µs|ns)\]//g; s/[-+]?[0-9][0-9.,]*//g; s/[-*! ]+/ /g; s/^ | $//g'; }

# Stands in for the checkout, the downloads and the licensed data, with 300 pages of made-up words.
furnish() {
    ln -s "$SOURCE/configs" configs
    mkdir -p build gov2/GX000 data
    ln -s "$BUILD/invbench" build/invbench
    awk 'BEGIN { for (d = 0; d < 300; d++) {
        printf "<DOC>\n<DOCNO>GX000-00-%d</DOCNO>\n<DOCHDR>\nhttp://site.invalid/%d\n</DOCHDR>\n", d, d
        for (t = 1; t < 200; t++) if (d % t == 0 || d % 97 < 60 / t) printf "w%d ", t
        print (d < 40 || d == 150 || d > 260 ? "kernel" : "") "\n</DOC>" } }' | gzip >gov2/GX000/00.gz
    printf '1:w1 w2\n2:w3 w5\n' | tee 05.efficiency_topics >06.efficiency_topics
    invbench import gov2 --out data/web >/dev/null 2>&1
    invbench import gov2 --out data/web-part >/dev/null 2>&1
    cat >reproduce <<'SCRIPT'
#!/bin/sh
INVBENCH_OPEN_DATA=$PWD/data exec invbench run configs/first-run.json --print summary "$@"
SCRIPT
    chmod +x reproduce
}

mapfile -t pages < <(find "$SOURCE/README.md" "$SOURCE/docs" -name '*.md' | sort)
tried=0
for page in "${pages[@]}"; do
    grep -q '^```console' "$page" || continue
    mkdir "$SCRATCH/page-$((++tried))"
    cd "$SCRATCH/page-$tried"
    : >shown
    split "$page"
    # Which verdicts there are depends on the times. Their tally takes two lines.
    sed -i '/^Verdicts on/{ s/:.*//; n; d }' shown
    furnish
    # A failure that the page expects is followed by: echo "exit $?"
    sed -i -E 's/; (echo "exit \$\?")$/ || \1/' commands
    bash -e commands >printed 2>&1 || fail "$page: a command failed: $(tail -n 20 printed)"
    shape <printed >printed.shape
    # "[...]" stands for the rest of a line, or for whole lines.
    while IFS= read -r line; do
        wanted=$(shape <<<"${line%%\[...\]*}")
        [ -z "$wanted" ] || grep -qF -- "$wanted" printed.shape ||
            fail "$page shows \"$line\", but the output is: $(cat printed)"
    done <shown
    # The example of the file format is exact.
    [[ $page != */index-format.md ]] || cmp shown printed
done
[ "$tried" -ge 3 ] || fail "only $tried pages have commands"

for page in "${pages[@]}"; do
    while IFS='#' read -r file anchor; do
        target=${file:+$(dirname "$page")/$file}
        [ -e "${target:=$page}" ] || fail "$page links to $file, which is not there"
        [ -z "$anchor" ] ||
            sed -nE '/^#+ /{ s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p }' "$target" |
            grep -xF -- "$anchor" >/dev/null || fail "$page links to $file#$anchor, which is no heading"
    done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page" || true)
done
