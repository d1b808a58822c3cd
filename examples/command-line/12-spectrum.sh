# Helium's first two absorption lines, and its polarisability.
./sogtnn spectrum He --states 2 --polarizability --rank 20
