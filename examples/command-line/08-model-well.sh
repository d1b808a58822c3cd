# Two electrons on a line, in a well and with a repulsion that are written as formulas.
./sogtnn solve --electrons 2 --dimensions 1 --external "formula:v=-2/(1+abs(x))" --interaction "formula:v=1/(1+r)" --rank 4
