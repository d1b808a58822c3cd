# The positronium anion. All three particles move, and the centre of mass is removed.
./sogtnn solve --particles "2 e-; e+" --rank 20
