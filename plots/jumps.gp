# Figure 8: the share of jumps in each bucket of sizes, a bar for each query log.
array logs[rows]
array fills[6] = ['#0072B2', '#F5D08A', '#000000', '#56B4E9', '#FFFFFF', '#D55E00']
stats data skip 1 using (logs[int($2)] = strcol(1), $2):3 nooutput
count = int(STATS_max_x)
last = int(STATS_max_y)

set xrange [0.4:last + 0.6]
# The key stands above the bars, which it would otherwise hide where long jumps are common.
set tmargin at screen 1 - (top + 1.5 * em * (count < 8 ? count : 8)) / height
set yrange [0:*]
size_text(size) = size < 1024 ? sprintf('%d', size) : size < 2**20 ? sprintf('%dK', size / 2**10) : \
                  sprintf('%dM', size / 2**20)
set xtics ('1' 1)
set for [bucket = 1:last:int(ceil(last / (paper ? 9.0 : 15.0)))] xtics add (size_text(2**(bucket - 1)) bucket)
set key at screen left / width, 1 - (top - 4) / height left top maxcols 1
set boxwidth 0.84 / count
set style fill solid border linecolor rgb '#333333'

plot for [i = 1:count] data skip 1 using ($3 + 0.84 * ((i - 0.5) / count - 0.5)):($2 == i ? $5 : NaN) \
     with boxes linewidth 0.5 linecolor rgb fills[(i - 1) % 6 + 1] title logs[i]
