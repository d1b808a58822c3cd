# A bond curve, as a table and a plot.
./sogtnn scan "H 0 0 0; H 0 0 {R}" --units bohr --over R=1:3:0.5 --ansatz correlated --rank 20 \
  --out runs/curve --overwrite
