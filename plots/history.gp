# One metric over commits, with a line for each method and a mark on each step.
array labels[rows]
array colours[rows]
array markers[rows]
array commits[runs]
do for [i = 1:runs] { commits[i] = '' }
count = 0
# The number of a method's line, or 0 if it has none yet.
line_of(label) = count ? sum [i = 1:count] (labels[i] eq label ? i : 0) : 0
stats data skip 1 using (commits[int($4)] = strcol(8), line_of(strcol(1)) ? 0 : \
    (count = count + 1, labels[count] = strcol(1), colours[count] = strcol(2), \
     markers[count] = int($3), 0), $5) nooutput

set xrange [0.5:runs + 0.5]
set yrange [0:STATS_max > 0 ? STATS_max * 1.1 : 1]
set format y STATS_max >= 1e4 ? '%.1s%c' : '%.4h'
set xtics () rotate by 40 right font ',10'
set for [i = runs:1:-int(ceil(runs / 14.0))] xtics add (commits[i] i)
set bmargin at screen 70 / height
set rmargin at screen 1 - (key_width + 5) / width
set key at screen 1 - key_width / width, 1 - top / height left top maxcols 1 samplen 1.5

plot for [i = 1:count] data skip 1 using 4:(only(labels[i], $5)):(-1):($6 - $5) \
         with vectors nohead linewidth 1.5 linecolor rgb colours[i], \
     for [i = 1:count] data skip 1 using 4:(only(labels[i], $5)) with points \
         pointtype markers[i] pointsize 0.8 linecolor rgb colours[i] title labels[i], \
     data skip 1 using 4:($7 > 0 ? $5 : NaN) with points pointtype 6 pointsize 2 linewidth 2 \
         linecolor rgb '#CC0000', \
     data skip 1 using 4:($7 < 0 ? $5 : NaN) with points pointtype 4 pointsize 2 linewidth 2 \
         linecolor rgb '#007A33'
