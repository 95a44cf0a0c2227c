# Figure 1: the shares of postings in dense and sparse regions, for each size of list.
set bmargin at screen 4.6 * em / height
set xrange [-0.5:rows - 0.5]
set yrange [0:110]
set ytics 0, 20, 100
unset xtics
set key at screen 0.96, 1 - (top - 4) / height right top horizontal maxrows 1 width 2
set tmargin at screen 1 - (top + em) / height
set boxwidth 0.32
set style fill solid border linecolor rgb '#333333'
percent(value) = $3 > 0 ? sprintf('%.1f', value) : ''

plot data skip 1 using ($0 - 0.16):4 with boxes linecolor rgb '#0072B2' title 'dense', \
     data skip 1 using ($0 + 0.16):5 with boxes linecolor rgb '#F5D08A' title 'sparse', \
     data skip 1 using ($0 - 0.16):4:(percent($4)) with labels offset 0, 0.6, \
     data skip 1 using ($0 + 0.16):5:(percent($5)) with labels offset 0, 0.6, \
     data skip 1 using 0:(0):(strcol(1)."\n".strcol(2).sprintf("\n%.1f%% of %s", $3, paper ? 'all' : 'all postings')) \
         with labels offset 0, -0.7
