# Lithium on a line with the exchange penalty, and a two-electron quantum dot.
./sogtnn solve Li --dimensions 1 --interaction soft-coulomb --ansatz soft --rank 8 --steps 500
./sogtnn solve --electrons 2 --trap 1 --dimensions 2 --ansatz correlated --rank 20
