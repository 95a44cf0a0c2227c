# The same drawing again, as PDF.
unset output
per_inch = paper ? 72.0 : 100.0
point_scale = 0.333 * 72 / per_inch
set terminal pdfcairo size width / per_inch, height / per_inch font 'sans-serif'.text_size \
    fontscale 0.75 * 72 / per_inch linewidth 72 / per_inch noenhanced
set output name.'.pdf'
replot
unset output
