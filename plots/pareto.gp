# Space against AND time. Rows come in order of size, and so does the key.
array labels[rows]
array colours[rows]
array markers[rows]
stats data skip 1 using (i = int($0) + 1, labels[i] = strcol(1), colours[i] = strcol(2), \
                         markers[i] = marker_of(strcol(3)), $4):5 nooutput

left = STATS_min_x / 1.08
right = STATS_max_x * 1.08
stats data skip 1 using 6:7 nooutput
low = STATS_min_x
high = STATS_max_y

set xrange [left:right]
step = right - left > 7 ? 2 : right - left > 3 ? 1 : right - left > 1.2 ? 0.5 : 0.2
set xtics step
if (right / left > 3) {
    set logscale x
    set xtics (1)
    set for [power = -6:8] xtics add (2.0**power)
    if (right / left < 20) { set for [power = -6:8] xtics add (1.5 * 2.0**power) }
}
set yrange [0:high * 1.1]
if (high / low > 5) {
    set logscale y log_step(high / low)
    set yrange [low / 1.2:high * 1.2]
}
set format xy '%g'
set grid xtics
set rmargin at screen 1 - (key_width + 5) / width
set key at screen 1 - key_width / width, 1 - top / height left top maxcols 1 samplen 1.5

plot data skip 1 using 4:($8 == 1 ? $5 : NaN) with steps linewidth 5 linecolor rgb '#F7DC8F' \
         title 'Pareto front', \
     data skip 1 using 4:($8 == 1 ? $5 : NaN) with points pointtype 7 pointsize 2 \
         linecolor rgb '#F7DC8F', \
     data skip 1 using 4:6:(0):($7 - $6) with vectors nohead linecolor rgb '#B0B0B0', \
     for [i = 1:rows] data skip 1 every ::i - 1::i - 1 using 4:5 with points linewidth 1.5 \
         pointtype markers[i] pointsize 1.1 linecolor rgb colours[i] title labels[i]
