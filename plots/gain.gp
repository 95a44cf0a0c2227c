# Figure 2: the gain function of a list, with a dashed line at each cut and a shade for each codec.
array codecs[8]
array shades[8] = ['#FDF0D5', '#55B89C', '#E3B5CF', '#BBBBBB', '#E08A50', '#F0E442', '#888888', \
                   '#FFFFFF']
shade(i) = codecs[i] eq 'bitmap' ? '#8CC2E6' : shades[sum [j = 1:i] (codecs[j] ne 'bitmap')]
count = 0
is_known(codec) = sum [i = 1:count] (codecs[i] eq codec)
stats data skip 1 using (count < 8 && !is_known(strcol(1)) ? \
                         (count = count + 1, codecs[count] = strcol(1), 0) : 0, $2):3 nooutput
margin = 0.05 * (STATS_max_y - STATS_min_y) + 1
low = STATS_min_y - margin
high = STATS_max_y + margin
set xrange [STATS_min_x:STATS_max_x]
set yrange [low:high]
set format xy '%.0f'
# The least round step that leaves room for the numbers.
least = (STATS_max_x - STATS_min_x) * em * (2 + 0.64 * strlen(sprintf('%.0f', STATS_max_x))) / (0.7 * width)
power = least > 1 ? 10.0**floor(log10(least)) : 1
set xtics power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10)
set lmargin at screen em * (2.8 + 0.64 * strlen(sprintf('-%.0f', high > -low ? high : -low))) / width
set rmargin at screen 1 - em * (0.4 + 0.33 * strlen(sprintf('%.0f', STATS_max_x))) / width
unset grid
set key at screen 0.96, 1 - (top - 4) / height right top horizontal maxcols 3 width 2
set tmargin at screen 1 - (top + 1.6 * em * ceil(count / 3.0)) / height

# A partition is drawn at its last row, from where the one before it ended.
start = STATS_min_x
ends_here(row) = $4 == 1 || row == rows - 1
step(row) = (from = row == 0 ? $2 : start, start = row == 0 || ends_here(row) ? $2 : start)
plot for [i = 1:count] data skip 1 \
         using (step($0), ends_here($0) ? only(codecs[i], $2) : NaN):(low):(from):2:(low):(high) \
         with boxxyerror fillstyle solid noborder linecolor rgb shade(i) title codecs[i], \
     data skip 1 using ($4 == 1 ? $2 : NaN):(low):(0):(high - low) \
         with vectors nohead dashtype 2 linewidth em / 12 linecolor rgb '#333333', \
     data skip 1 using 2:3 with lines linewidth em / 6 linecolor rgb 'black'
