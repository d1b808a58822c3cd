# The exciton of a sheet of MoS2, for two masses of the hole.
./sogtnn scan --particles "e:mass=0.5; h:mass={m},charge=1" --over m=0.5,0.6 --dimensions 2 --interaction keldysh:r0=78.367 --rank 10
