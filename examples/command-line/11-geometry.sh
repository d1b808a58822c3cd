# The bond length of the hydrogen molecule, and the forces that are left there.
./sogtnn optimize "H 0 0 0; H 0 0 1.7" --units bohr --rank 20
