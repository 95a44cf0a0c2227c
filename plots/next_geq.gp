# Figure 7: the time of a NextGEQ against the size of its jump.
array labels[rows]
array colours[rows]
array markers[rows]
count = 0
stats data skip 1 using (count == 0 || labels[count] ne strcol(1) ? \
    (count = count + 1, labels[count] = strcol(1), colours[count] = strcol(2), \
     markers[count] = marker_of(strcol(3)), 0) : 0, $4):5 nooutput

set logscale x 2
set logscale y log_step(STATS_max_y / STATS_min_y)
set xrange [STATS_min_x / 1.3:STATS_max_x * 1.3]
set yrange [STATS_min_y / 1.5:STATS_max_y * 1.5]
set format xy '%g'
set key at screen 0.96, 1 - (top - 4) / height right top horizontal maxrows 1 samplen 3 width 1
set tmargin at screen 1 - (top + 20) / height

plot for [i = 1:count] data skip 1 using 4:(only(labels[i], $6)):(0):($7 - $6) \
         with vectors nohead linecolor rgb colours[i], \
     for [i = 1:count] data skip 1 using 4:(only(labels[i], $5)) with linespoints linewidth 1.5 \
         dashtype i pointtype markers[i] linecolor rgb colours[i] title labels[i]
