# What every figure shares. Text is read from the data files and never evaluated.
if (!exists('key_rows')) { key_rows = 0 }
data = name.'.tsv'
set encoding utf8
set datafile separator tab
set datafile commentschars ''

array words[3]
subtitle = ''
stats name.'.txt' using ($0 < 3 ? (words[int($0) + 1] = strcol(2)) : \
                                  (subtitle = subtitle.strcol(2)."\n"), 0) nooutput
subtitle_lines = STATS_records - 3
stats data skip 1 using 0 nooutput
rows = STATS_records

# Lengths are in pixels of the SVG. Its PDF has 100 to the inch; for a paper, each is a point.
em = paper ? 8.0 : 12.0
text_size = sprintf(',%g', em)
key_width = widest_label > 110 ? widest_label + 55 : 165
width = paper ? 240.0 : key_rows > 14 ? 560.0 + key_width : \
        key_rows && key_width > 200 ? 420.0 + key_width : 620.0
left = em * (exists('left_ems') ? left_ems : paper ? 4.6 : 6)
top = paper ? 5 + 10 * subtitle_lines : 44 + 15 * subtitle_lines
bottom = 3.4 * em
height = ceil(top + (exists('height_ems') ? em * height_ems + bottom : paper ? 150 : \
                     key_rows > 14 ? 18.5 * key_rows + 80 : 345)) + 0.0
point_scale = 0.222
set terminal svg size width, height dynamic font 'sans-serif'.text_size noenhanced background 'white'
set output name.'.svg'

if (paper) {
    set label 2 subtitle at screen 1 - 3 / width, 1 - 6 / height right textcolor rgb '#444444'
} else {
    set label 1 words[1] at screen 12 / width, 1 - 16 / height font ',15'
    set label 2 subtitle at screen 12 / width, 1 - 35 / height font ',11' textcolor rgb '#444444'
}
set label 3 words[2] at graph 0.5, screen 0.8 * em / height center
set label 4 words[3] at screen 0.8 * em / width, graph 0.5 center rotate by 90
set lmargin at screen left / width
set tmargin at screen 1 - top / height
set bmargin at screen bottom / height
set rmargin at screen 1 - (paper ? 5 : 26) / width
set border 3 linewidth em / 12 linecolor rgb '#444444'
set tics nomirror out scale 0.5 textcolor rgb 'black'
set xtics offset 0, 0.3
set ytics offset 0.4, 0
set grid ytics linetype 1 linewidth em / 16 linecolor rgb '#e4e4e4'
set key noautotitle Left reverse samplen 2

# The rows of one series, where column 1 names it.
only(series, value) = strcol(1) eq series ? value : NaN
set datafile missing NaN
