# A molecule, inline. Its units must be stated.
./sogtnn solve "H 0 0 0; H 0 0 1.4" --units bohr --ansatz correlated --rank 40
