package org.sogtnn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real ASE drives the solver, and ASE and QCElemental read its files. */
class PythonIT {
  /** Debian's packages install for this interpreter. */
  private static final String PYTHON = System.getProperty("sogtnn.python", "/usr/bin/python3");

  @TempDir Path folder;

  @BeforeEach
  void needsThePackages() throws Exception {
    boolean present =
        Files.exists(Path.of(PYTHON))
            && Launcher.in(folder).exec(PYTHON, "-c", "import ase, qcelemental").status() == 0;
    assertTrue(
        present || !Boolean.getBoolean("sogtnn.requirePython"), "ASE or QCElemental is missing");
    Assumptions.assumeTrue(present, "python3-ase and python3-qcelemental are not installed");
  }

  private String python(String script, Object argument) throws Exception {
    Call call =
        Launcher.in(folder)
            .brief()
            .exec(
                PYTHON,
                "-c",
                script,
                argument.toString(),
                Launcher.HOME.resolve("bin/sogtnn").toString());
    assertEquals(0, call.status(), call.err());
    return call.out().strip();
  }

  /** The server is ASE's own, on a socket that is named for this test's folder. */
  @Test
  void aseRelaxesAMolecule() throws Exception {
    String bond =
        python(
            """
        import subprocess, sys
        from ase import Atoms, units
        from ase.calculators.socketio import SocketIOCalculator
        from ase.optimize import BFGS
        atoms = Atoms("H2", positions=[(1, 0, 0), (1.4, 0.8, 0.8)])
        with SocketIOCalculator(unixsocket=sys.argv[1], timeout=60) as atoms.calc:
            client = subprocess.Popen(["sh", sys.argv[2], "ipi", "H 0 0 0; H 0 0 1", "--units", "bohr",
                "--charge", "1", "--rank", "8", "--backend", "cpu:kernels=plain", "--unix", sys.argv[1]])
            assert BFGS(atoms, logfile=None).run(fmax=0.01, steps=20)
            assert abs(atoms.get_potential_energy() / units.Ha + 0.602634) < 1e-3
        assert client.wait(30) == 0
        print(atoms.get_distance(0, 1) / units.Bohr)
        """,
            folder.getFileName());
    assertEquals(1.997193, Double.parseDouble(bond), 0.01);
  }

  @Test
  void theTrajectoryAndTheGradientLoad() throws Exception {
    Path run = folder.resolve("run");
    assertEquals(
        0,
        Call.inProcess(
                "optimize --charge 1 --units bohr --rank 6 --max-geometries 2" + Call.PLAIN_LOOPS,
                "H 0 0 0; H 0 0 3",
                "--out",
                run)
            .status());
    assertEquals(
        "gradient 2",
        python(
            """
        import sys, ase.io, numpy, qcelemental
        from ase import units
        result = qcelemental.models.AtomicResult.parse_file(sys.argv[1] + "/qcschema.json")
        frames = ase.io.read(sys.argv[1] + "/trajectory.xyz", ":")
        assert numpy.allclose(frames[-1].get_forces(), -result.return_result * units.Ha / units.Bohr)
        assert numpy.allclose(frames[-1].positions, result.molecule.geometry * units.Bohr)
        print(result.driver.value, len(frames))
        """,
            run));
  }
}
