# The size of an index against the value of one option.
array markers[rows]
stats data skip 1 using (markers[int($0) + 1] = marker_of(strcol(3)), colour = strcol(2), $4):5 \
      nooutput

span = STATS_max_x - STATS_min_x
if (STATS_min_x > 0 && STATS_max_x / STATS_min_x >= 8) {
    set logscale x log_step(STATS_max_x / STATS_min_x / 8)
    set xrange [STATS_min_x / 1.3:STATS_max_x * 1.3]
} else {
    margin = span > 0 ? span / 15 : 1
    set xrange [STATS_min_x - margin:STATS_max_x + margin]
}
margin = (STATS_max_y - STATS_min_y) / 10 + STATS_max_y / 500
set yrange [STATS_min_y - margin:STATS_max_y + margin]
set format xy '%g'
set grid xtics

plot data skip 1 using 4:5 with lines linewidth 1.5 linecolor rgb colour, \
     data skip 1 using 4:5 with points pointtype 7 pointsize 2 linecolor rgb 'white', \
     for [i = 1:rows] data skip 1 every ::i - 1::i - 1 using 4:5 with points \
         pointtype markers[i] linecolor rgb colour
