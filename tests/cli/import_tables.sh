#!/usr/bin/env bash
# Tables as spreadsheets, pandas and R write them, and what is chosen when nothing says.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/collection.bash
source "$SOURCE/tests/support/collection.bash"

wanted='bird 1:1|blue 1:1|fox 0:1|red 0:1'
# table NAMES TEXT FLAG...
table() {
    printf '%b' "$2" >table
    imports "$wanted" table "${@:3}"
    equal "$(names c)" "$1"
}
for sep in ',' ';' '|' '\t'; do
    table "007 8" "id${sep}text${sep}n\n007$sep\"red$sep\r\n\"\"fox\"\"\"${sep}5\n8${sep}blue bird${sep}6\n"
    table "007 8" "007${sep}red fox\n8${sep}blue bird\n"
done
table "a b" 'id,text\ra,"red\nfox"\rb,blue bird\r'
table "a b" 'id,text\na,"red \\"fox\\", "\nb,blue bird\n'
table "a b" 'sep=;\nMy corpus;\n\nid;text\na;red fox\n;\nid;text\nb;blue bird\n'
holds c.json '.remarks == {title_rows: 2}'
table "a b" 'id,text\na,red\0fox\nb,blue bird\n'
table "0 1" ',text\n0,red fox\n1,blue bird\n'
table "a b" ',id,text\n0,a,red fox\n1,b,blue bird\n'
table "a b" '"text"\t"n"\n"a"\t"red fox"\t5\n"b"\t"blue bird"\t6\n'
table "0 1" 'text,label\nred fox,1\nblue bird,0\n'
table "0 1" 'text\n"red, fox"\nblue bird\n'
table "0 1" 'red fox\t1\nblue bird\t0\n'
table "u v" 'cord_uid,sha,title,abstract,url\nu,9f,red,fox,http://a\nv,8e,blue,bird,http://b\n'
contains stderr 'the name is column "cord_uid"' '"title", "abstract"; left out: "sha"' '"u": "red"'
holds c.json '.reading | contains("cord_uid")'
table "1 2" 'Nr;Jahr;Inhalt\n1;2020;red fox\n2;2021;blue bird\n3;2022;\n'
table "p q" 'a,b,c\nno no,red fox,p\nno no,blue bird,q\n' --field b --id-field c
table "p q" 'no no,red fox,p\nno no,blue bird,q\n' --format csv --field 2 --id-field 3
refuses 'table: there is no column "body"' table --format csv --field body

# MS MARCO quotes nothing, so a quote may open in one row and close in another.
table "1 2" '1\t"red fox\n2\tblue bird"\n'
table "1 2" 'id,text\n1,"red fox\n2,"blue, bird"\n'
holds c.json '.remarks == {unclosed_records: 1}'
table "1 2" 'text,id\nred, fox,1\nblue bird,2\n'
holds c.json '.remarks == {wide_rows: 1} and .first_remarks.wide_rows == "table:2"'

# A quoted field that is longer than the sample and the buffer.
{ printf 'id,text\n1,"' && seq 30000 | sed 's/.*/x,y/' && printf '"\n2,x\n'; } >long
imports 'x 0:30000 1:1|y 0:30000' long

# A pipe, an archive, a folder and a named file read alike.
printf 'id,text\n1,red fox\n2,blue bird\n' >csv
printf '1\tred fox\n2\tblue bird\n' >tsv
printf 'a red,fox\nb blue,bird\n' >plaintext
for form in csv tsv plaintext; do
    mkdir $form.d
    cp $form $form.d/data
    zip -q $form.zip $form
    for input in $form $form.d $form.zip /dev/stdin; do
        imports "$wanted" "$input" < <(cat $form)
        holds c.json ".input_format == \"$form\""
    done
    echo 'The data set' >$form.d/README
    refuses "it seems to be $form" $form.d
done

# Prose keeps its first words.
printf 'Red fox, blue bird.\nThe fox, the bird.\n' >prose
imports 'bird 0:2|blue 0:1|fox 0:2|red 0:1|the 0:2' prose
contains stderr "so it is one document"

# Formats that are not read are refused by name, however they arrive.
printf '<mediawiki>\n<page>red fox</page>\n</mediawiki>\n' >XML
printf 'PAR1\x15\x04\0' >Parquet
printf 'ARROW1\0\0' >Arrow
printf '7z\xbc\xaf\x27\x1c' >7z
echo 'version https://git-lfs.github.com/spec/v1' >LFS
tar --format=v7 -cf V7 csv
mkdir xl
cp csv xl/workbook.xml
zip -q - xl/workbook.xml >Excel
for form in XML Parquet Arrow 7z LFS V7 Excel; do
    cp $form data
    refuses "$form" <(gzip <data)
    refuses "$form" <(tar -c prose data)
done
# Among many pages, they are remarked on.
for page in page{1..4}; do cp prose "$page"; done
exits 0 invbench import <(tar -c page1 Parquet csv tsv page{2..4}) --out c --force
holds c.json '.documents == 6 and .remarks == {unread_files: 1, structured_files: 2}'
