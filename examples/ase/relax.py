"""Relaxes a hydrogen molecule with ASE, on forces from sogtnn. Run it from the project's folder."""
import os, subprocess
from ase import Atoms
from ase.calculators.socketio import SocketIOCalculator
from ase.optimize import BFGS

atoms, name = Atoms("H2", positions=[(0, 0, 0), (0, 0, 0.8)]), f"sogtnn{os.getpid()}"
client = ["./sogtnn", "ipi", "H 0 0 0; H 0 0 0.8", "--units", "angstrom", "--rank", "20", "--unix", name]
with subprocess.Popen(client), SocketIOCalculator(unixsocket=name, timeout=300) as atoms.calc:
    BFGS(atoms).run(fmax=0.01)
print(f"bond {atoms.get_distance(0, 1):.3f} angstrom")
