# Results, a report and checkpoints go to a folder, from which the run can grow further.
./sogtnn solve He --ansatz correlated --rank 20 --out runs/he --overwrite
./sogtnn solve --resume runs/he --rank 40 --cube
