# An atom with the neural ansatz. A low rank ends in seconds; the default is far closer.
./sogtnn solve He --rank 4
