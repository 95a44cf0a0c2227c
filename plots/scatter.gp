# Labelled points: the Pareto figures, sweeps and Figure 7. The data file says where each label is.
set xrange [x_from:x_to]
set yrange [y_from:y_to]
if (x_log) { set logscale x }
if (y_log) { set logscale y }
set xtics ()
set ytics ()
set for [tick in x_ticks] xtics add (tick real(tick))
set for [tick in y_ticks] ytics add (tick real(tick))
set grid xtics
set rmargin at screen 1 - 0.6 * em / width

array texts[rows]
array colours[rows]
array bold[rows]
array sides[rows]
array xs[rows]
array ys[rows]
stats [*:*][*:*] data skip 1 using (i = int($0) + 1, texts[i] = strcol(13), colours[i] = strcol(2), \
    bold[i] = int($9), sides[i] = $14, xs[i] = $15, ys[i] = $16, 1):(1) nooutput
do for [i = 1:rows] {
    set label 10 + i texts[i] at xs[i], ys[i] center front textcolor rgb colours[i] \
        font (bold[i] ? 'sans-serif:Bold' : 'sans-serif').text_size
    if (sides[i] > 0) { set label 10 + i left }
    if (sides[i] < 0) { set label 10 + i right }
}

# The front goes on upwards from its first point, and to the right from its last.
shade = '#F7E2A4'
has_front = 0
stats [*:*][*:*] data skip 1 using ($8 == 1 ? (last_x = $4, last_y = $5, \
    has_front ? 0 : (has_front = 1, first_x = $4, first_y = $5)) : 0):(1) nooutput
if (has_front) {
    set style arrow 1 nohead back linewidth 0.36 * em linecolor rgb shade
    set arrow 1 from first_x, y_to to first_x, first_y arrowstyle 1
    set arrow 2 from last_x, last_y to x_to, last_y arrowstyle 1
}

colour(column) = int('0x'.strcol(column)[2:])
filled(marker) = int(marker) % 2
# Shapes of one point size differ in their area.
size(marker, radius) = radius * em * point_scale * \
                       (marker < 6 ? 0.9 : marker < 8 ? 1 : marker < 14 ? 1.15 : 1.05)
plot data skip 1 using 4:($8 == 1 ? $5 : NaN) with steps linewidth 0.36 * em linecolor rgb shade, \
     data skip 1 using 4:6:(0):($7 - $6) with vectors nohead linewidth 0.07 * em linecolor rgb '#B4B4B4', \
     data skip 1 using 11:12:($4 - $11):($5 - $12):(colour(2)) with vectors nohead \
         linewidth 0.12 * em linecolor rgb variable, \
     data skip 1 using 17:18:($19 - $17):($20 - $18):(colour(2)) with vectors nohead \
         linewidth 0.045 * em linecolor rgb variable, \
     for [pass = 1:0:-1] data skip 1 using (filled($3) == pass ? $4 : NaN):5:(size($3, $10)):3:(colour(2)) \
         with points pointtype variable pointsize variable linewidth 0.1 * em linecolor rgb variable
