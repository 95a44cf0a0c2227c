#!/usr/bin/env bash
# One small corpus gives the same lists in every format, encoding and compression.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

wanted='café 0:1 2:1|pie 0:2 1:1|tea 1:1 2:1|œuf 2:1'
texts=('Pie, café pie' 'tea PIE' 'CAFÉ “œuf” tea')
each() {
    # shellcheck disable=SC2059 # the format is the argument
    for i in 0 1 2; do printf "$1" "d$i" "${texts[i]}"; done
}

each '%s %s\n' >plaintext
each '%s\t%s\n' >tsv
{ printf 'Doc ID\tLanguage\tText\n' && each '%s\tfr\t%s\n'; } >header
each '%s\thttp://a.example/x\t\t%s\n' >marco
each '"%s"\t"http://a.example/x"\t""\t"%s"\n' >quoted
{ echo 'id,text' && each '%s,"%s"\n'; } >csv
each '{"id": "%s", "contents": "%s"}\n' >anserini
each '{"title": "%s", "url": "u", "content": "%s"}\n' >pisa
each '{"_id": "%s", "title": "", "text": "%s", "metadata": {"a": ["}"]}}\n' >beir
jq . anserini >spread
jq -as . anserini >array
each '<DOC>\n<DOCNO> %s </DOCNO>\n<TEXT>%s</TEXT>\n</DOC>\n' >trec
each '<DOC>\n<DOCNO>%s</DOCNO>\n<DOCHDR>\nhttp://a.example/\nServer: x\n</DOCHDR>
<html><style>p {}</style><!-- no --><p class="no"></DOC></html>%s<script>no()</script>\n</DOC>\n' >gov2

for form in plaintext tsv header marco quoted csv anserini pisa beir spread array trec gov2; do
    { printf '\xef\xbb\xbf' && cat $form; } >$form.bom
    iconv -f UTF-8 -t UTF-16 $form >$form.utf16
    iconv -f UTF-8 -t UTF-16BE $form >$form.utf16be
    iconv -f UTF-8 -t WINDOWS-1252 $form >$form.1252
    { echo && sed 's/$/\r\n\r/' $form | head -c -4; } >"$form.crlf é"
    for file in "$form" "$form".*; do
        imports "$wanted" "$file"
        equal "$(names c)" "d0 d1 d2"
    done
done
equal "$(od -An -tu4 c.sizes | xargs)" "3 3 2 3"
imports "$wanted" tsv.1252
contains stderr "read as Windows-1252"
holds c.json '.remarks.not_utf8 == 2 and .input_format == "tsv" and .postings == 7'
imports "$wanted" <(printf '\xef\xbb\xbf' | cat - tsv.1252)
holds c.json '.remarks.not_utf8 == 2'
# Half of a surrogate pair, as a text that was cut to length leaves it, and half of a unit at the end.
mkdir broken
printf '\xff\xfea\0\x3d\xd8b\0\n' >broken/first
echo b >broken/second
imports "a 0:1|b 0:1 1:1" broken
contains stderr "read as blanks: 2 (the first in broken/first)"
iconv -f UTF-8 -t MACINTOSH tsv >mac
imports "$wanted" mac --encoding macintosh
imports "$wanted" <(cat tsv)
imports "$wanted" <(sed 's/ /\xc2\xa0/g' plaintext)
sed '1!s/ /\x00/;2a Doc ID\tLanguage\tText' header >joined.tsv
imports "$wanted" joined.tsv
holds c.json '.remarks == {other_columns: 1}'

for tool in gzip bzip2 xz zstd; do
    { head -n 1 anserini | $tool && tail -n 2 anserini | $tool; } >packed
    imports "$wanted" packed
done

# record TYPE NAME: a WARC record of the standard input.
record() {
    cat >block
    printf 'WARC/1.0\r\nWARC-Type: %s\r\nWARC-TREC-ID: %s\r\nContent-Length: %d\r\n\r\n' \
        "$1" "$2" "$(wc -c <block)"
    cat block
    printf '\r\n\r\n'
}
ok='HTTP/1.1 200 OK\r\nContent-Type:'
{
    echo 'software: none' | record warcinfo info
    printf '%b' "$ok text/html\r\nTransfer-Encoding: chunked\r\n\r\n" \
        '5\r\n<p>Pi\r\n12\r\ne, caf&eacute; pie\r\n0\r\n\r\n' | record response d0
    printf '%b' "$ok image/png\r\n\r\nno" | record response image
    printf 'HTTP/1.1 404 Not Found\r\n\r\nno' | record response missing
    { printf '%b' "$ok text/plain\r\nContent-Encoding: gzip\r\n\r\n" && echo tea PIE | gzip; } |
        record response d1
    { printf '%b' "$ok text/html; charset=ISO-8859-15\r\n\r\n" && printf 'CAF\xc9\0\xbduf tea'; } |
        record response d2
} | gzip >warc
imports "$wanted" warc
equal "$(names c)" "d0 d1 d2"
holds c.json '.remarks == {other_records: 3}'
printf 'WARC/0.18\nWARC-Type: response\nWARC-Target-URI: http://a.example/\n\nb\nContent-Length: 21\n
HTTP/1.1 200 OK\n\n<b>x\n\n' >clueweb
imports 'x 0:1' clueweb
equal "$(names c)" "http://a.example/"

mkdir -p 'my pagés/a'
echo "${texts[0]}" | gzip >'my pagés/a.txt.gz'
echo "<title>tea</title><b>PIE</b>" >'my pagés/a/é.HTML'
echo "${texts[2]}" | iconv -f UTF-8 -t UTF-16 >'my pagés/b'
printf '\x89PNG\0\0no' >'my pagés/c.png'
echo '?' >'my pagés/d'
ln -s . 'my pagés/loop'
imports "$wanted" 'my pagés/'
equal "$(names c)" "a.txt.gz a/é.HTML b"
holds c.json '.remarks == {empty_documents: 1, binary_files: 1, links: 1}'
tar -C 'my pagés' -cJf pages.tar.xz .
(cd 'my pagés' && LC_ALL=C.UTF-8 zip -qr ../pages.zip a a.txt.gz b)
tar -cf nested.tar pages.zip
for archive in pages.tar.xz pages.zip nested.tar; do
    imports "$wanted" $archive --order name
    equal "$(names c)" "a.txt.gz a/é.HTML b"
done

mkdir dataset
cp beir dataset/corpus.jsonl
cp tsv dataset/qrels.tsv
refuses "choose files with --include" dataset
imports "$wanted" dataset --include 'corpus.*'
imports "$wanted" dataset --exclude '*.tsv'
head -c 100 pages.tar.xz >dataset/cut.tar.xz
refuses "cut.tar.xz" dataset --include 'corpus.*'
imports "$wanted" dataset --include 'corpus.*' --exclude 'cut.*'
equal "$(jq -c '.. | .exclude? // empty' c.json)" '["cut.*"]'
imports 'd0 0:1|d1 1:1|d2 2:1' anserini --field id
printf 'a\nb\n\n\nb\n' >long
imports 'a 0:1|b 0:1 1:1' long --lines 2
equal "$(names c)" "long:1 long:5"
printf '{"id": 7, "contents": "a\\u0000b \\ud800c \\\\u0000"}' >escapes
imports 'a 0:1|b 0:1|c 0:1|u0000 0:1' escapes

printf 'd Running STRAẞE ﬁne co\xc2\xadop cafe\xcc\x81 中文x_1 %070d\n' 0 >words
zeros=$(printf %064d 0)
imports "$zeros 0:1|1 0:1|café 0:1|coop 0:1|fine 0:1|running 0:1|strasse 0:1|x 0:1|中 0:1|文 0:1" words
imports "$zeros 0:1|1 0:1|cafe 0:1|co 0:1|e 0:1|ne 0:1|op 0:1|run 0:1|stra 0:1|x 0:1" words \
    --tokenizer ascii --stemmer porter2
holds c.json '.tokenizer == "ascii" and .stemmer == "porter2"'
imports 'CAFÉ 2:1|PIE 1:1|Pie, 0:1|café 0:1|pie 0:1|tea 1:1 2:1|“œuf” 2:1' tsv --tokenizer whitespace
