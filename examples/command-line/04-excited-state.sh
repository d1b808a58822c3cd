# Helium's 2 3P state: a triplet that is odd along z.
./sogtnn solve He --multiplicity 3 --symmetry eeo --ansatz correlated --rank 40
