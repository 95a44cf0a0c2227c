# Space against AND time. Rows come in order of size, and so does the key.
array labels[rows]
array colours[rows]
array markers[rows]
stats data skip 1 using (i = int($0) + 1, labels[i] = strcol(1), colours[i] = strcol(2), \
                         markers[i] = marker_of(strcol(3)), $4):5 nooutput

wide = STATS_max_x / STATS_min_x > 5
tall = STATS_max_y / STATS_min_y > 5
if (wide) { set logscale x 2 }
if (tall) { set logscale y log_step(STATS_max_y / STATS_min_y) }
set xrange [STATS_min_x / 1.1:STATS_max_x * 1.07]
set yrange [(tall ? STATS_min_y / 1.3 : 0):STATS_max_y * (tall ? 1.3 : 1.12)]
span = STATS_max_x * 1.07 - STATS_min_x / 1.1
step = span > 16 ? 5 : span > 7 ? 2 : span > 3 ? 1 : span > 1.2 ? 0.5 : span > 0.5 ? 0.2 : 0.1
if (!wide) { set xtics step }
set format xy '%g'
set grid xtics
set rmargin at screen 1 - (key_width + 5) / width
set key at screen 1 - key_width / width, 1 - top / height left top maxcols 1 samplen 1.5

plot data skip 1 using 4:($8 == 1 ? $5 : NaN) with steps linewidth 2 linecolor rgb '#BBBBBB' \
         title 'Pareto front', \
     data skip 1 using 4:6:(0):($7 - $6) with vectors nohead linecolor rgb '#777777', \
     for [i = 1:rows] data skip 1 every ::i - 1::i - 1 using 4:5 with points linewidth 1.5 \
         pointtype markers[i] pointsize 1.1 linecolor rgb colours[i] title labels[i]
