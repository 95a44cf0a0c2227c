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

# Lengths are in pixels of the SVG; the PDF has 100 to the inch.
key_width = widest_label > 110 ? widest_label + 55 : 165
width = key_rows > 14 ? 560.0 + key_width : key_rows && key_width > 200 ? 420.0 + key_width : 620.0
top = 44 + 15 * subtitle_lines
height = top + (key_rows > 14 ? 18.5 * key_rows + 80 : 345.0)
set terminal svg size width, height dynamic font 'sans-serif,13' noenhanced background 'white'
set output name.'.svg'

set label 1 words[1] at screen 12 / width, 1 - 16 / height font ',15'
set label 2 subtitle at screen 12 / width, 1 - 35 / height font ',11' textcolor rgb '#444444'
set xlabel words[2] offset 0, 0.7
set ylabel words[3]
set tmargin at screen 1 - top / height
set bmargin at screen 56 / height
set rmargin at screen 1 - 26 / width
set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.6 font ',12' textcolor rgb 'black'
set xtics offset 0, 0.2
set grid ytics linetype 1 linecolor rgb '#e0e0e0'
set errorbars 0.5
set key noautotitle Left reverse samplen 2 font ',12'

# A marker is a point type or a letter.
marker_of(text) = strstrt('0123456789', text[1:1]) ? int(text) : text
# The rows of one series, where column 1 names it.
only(series, value) = strcol(1) eq series ? value : NaN
set datafile missing NaN
# The step between the ticks of a logarithmic axis that spans this ratio.
log_step(ratio) = ratio > 300 ? 10 : 2
