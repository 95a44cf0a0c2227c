# The same drawing again, as PDF.
unset output
set terminal pdfcairo size width / 100, height / 100 font 'sans-serif,13' fontscale 0.52 noenhanced
set output name.'.pdf'
replot
unset output
