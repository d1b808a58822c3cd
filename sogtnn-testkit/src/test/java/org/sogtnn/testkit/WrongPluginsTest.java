package org.sogtnn.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.sogtnn.api.QuantumSystem;
import org.sogtnn.spi.Ansatz;
import org.sogtnn.spi.Axis;
import org.sogtnn.spi.Backend;
import org.sogtnn.spi.Descent;
import org.sogtnn.spi.Expansion;
import org.sogtnn.spi.Interaction;
import org.sogtnn.spi.Model;
import org.sogtnn.spi.Optimizer;
import org.sogtnn.spi.Plugin;
import org.sogtnn.spi.Potential;
import org.sogtnn.spi.Problem;
import org.sogtnn.spi.Quadrature;
import org.sogtnn.spi.Trial;
import org.sogtnn.spi.kernel.Engine;
import org.sogtnn.spi.kernel.PairProgram;

/** Each contract must catch a plugin that is wrong in a way that matters. */
class WrongPluginsTest {
  private interface Named extends Plugin {
    @Override
    default String name() {
      return "wrong";
    }

    @Override
    default String description() {
      return "wrong on purpose";
    }
  }

  private interface WrongInteraction extends Named, Interaction {}

  private interface WrongQuadrature extends Named, Quadrature {}

  private interface WrongBackend extends Named, Backend {}

  private interface WrongAnsatz extends Named, Ansatz {}

  private static void assertCaught(Executable test) {
    assertThrows(AssertionError.class, test);
  }

  /** Returns an object whose methods give the named answers, and otherwise their defaults. */
  private static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) ->
                answers.containsKey(method.getName())
                    ? answers.get(method.getName()).apply(args)
                    : InvocationHandler.invokeDefault(proxy, method, args)));
  }

  @Test
  void anExpansionWorseThanItClaims() {
    var claimed = new Expansion.Gaussians(0, List.of(new Expansion.Gaussian(1.001, 1)), 0);
    Potential potential =
        stub(
            Potential.class,
            Map.of(
                "at",
                r -> Math.exp(-0.5 * Math.pow((Double) r[0], 2)),
                "expand",
                request -> Optional.of(claimed)));
    var contract =
        new InteractionContract() {
          @Override
          protected Interaction plugin() {
            return (WrongInteraction) options -> potential;
          }
        };
    contract.isFinite();
    assertCaught(contract::expandsWithinItsStatedError);
  }

  @Test
  void aRuleThatSamplesAPeakAtItsNodes() {
    double[] nodes = {-4, 4};
    var grid = new Axis.Grid(nodes, new double[] {8, 8}, nodes, nodes, new double[0][], nodes);
    Axis sampled =
        stub(
            Axis.class,
            Map.of(
                "grid", none -> grid,
                "basis", x -> new double[] {Math.cos(Math.PI * (Double) x[0] / 16) / Math.sqrt(8)},
                "multiplier",
                    args -> Arrays.stream(nodes).map((DoubleUnaryOperator) args[0]).toArray()));
    var contract =
        new QuadratureContract() {
          @Override
          protected Quadrature plugin() {
            return (WrongQuadrature) (options, request) -> sampled;
          }
        };
    contract.isOrthonormalOnMirroredNodes();
    assertCaught(contract::integratesPeaksOfAnyWidth);
  }

  @Test
  void anOptimizerThatNeverMoves() {
    Descent still = stub(Descent.class, Map.of("step", none -> false, "loss", none -> 1.0));
    var contract =
        new OptimizerContract() {
          @Override
          protected Optimizer plugin() {
            return stub(Optimizer.class, Map.of("start", args -> still));
          }
        };
    assertCaught(contract::descendsToTheMinimum);
  }

  @Test
  void aBackendInSinglePrecision() {
    Function<Object[], Object> rounded =
        args ->
            Arrays.stream(Engine.plainProduct((double[][]) args[0], (double[][]) args[1]))
                .map(row -> Arrays.stream(row).map(x -> (float) x).toArray())
                .toArray(double[][]::new);
    Engine engine =
        stub(
            Engine.class,
            Map.of("multiply", rounded, "compile", args -> new PlainKernel((PairProgram) args[0])));
    var contract =
        new BackendContract() {
          @Override
          protected Backend plugin() {
            return (WrongBackend) (options, workers) -> engine;
          }
        };
    contract.runsProgramsAsDefined();
    assertCaught(contract::multipliesMatrices);
  }

  @Test
  void anAnsatzWhoseGradientLacksAFactor() {
    Function<Object[], Object> square =
        args -> {
          double x = ((double[]) args[0])[0];
          ((double[]) args[1])[0] = x;
          return x * x;
        };
    Trial trial =
        stub(Trial.class, Map.of("position", none -> new double[] {1}, "evaluate", square));
    Model model =
        stub(
            Model.class,
            Map.of(
                "plan",
                none -> new Model.Plan(1, 1, 1, 1, 1, 2, 1, 1),
                "start",
                args -> Optional.of(trial)));
    var contract =
        new AnsatzContract() {
          @Override
          protected Ansatz plugin() {
            return (WrongAnsatz) (options, problem) -> model;
          }

          @Override
          protected List<Problem> problems() {
            return List.of(stub(Problem.class, Map.of("system", none -> QuantumSystem.atom("H"))));
          }
        };
    assertCaught(contract::hasTheGradientOfItsLoss);
  }
}
