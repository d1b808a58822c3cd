package org.sogtnn.ansatz.cusp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sogtnn.ansatz.determinant.FeatureLoads;
import org.sogtnn.ansatz.determinant.Features;
import org.sogtnn.core.formula.Graph;
import org.sogtnn.core.formula.Value;
import org.sogtnn.core.space.Folding;
import org.sogtnn.core.space.Operator;
import org.sogtnn.spi.kernel.Instruction.Side;

/**
 * The integrals on one axis between two electrons' bra factors and one assignment of ket factors,
 * for each Gaussian G_l of the weight D. They are projected on the axis's parity.
 *
 * <p>Electron e has the transition density ρ_e[node], and feels the field F_l = G_l ρ of the other.
 * The product ρ_e F_l is a density again, whose integral with any one-body row is that term's
 * factor on this axis. The kinetic term has the product of the factors' slopes in place of ρ_e.
 * Densities are split into even and odd blocks, as {@link Folding} describes.
 */
final class WeightedAxis {
  /**
   * Which ket factors meet the bra's on an axis.
   *
   * @param source the ket's axis
   * @param exchanged whether each electron takes the other's ket orbital
   */
  record Pairing(int axis, int source, boolean exchanged) {}

  /** The ket as it is, or mirrored, with its weight in the projection on parity. */
  private record Image(int sign, double weight) {}

  /** One electron's densities under one image: [block], [block], and [block][Gaussian]. */
  private record Electron(
      List<Value> density, List<Value> slopes, List<List<Optional<Value>>> fields) {}

  private final Graph graph;
  private final FeatureLoads loads;
  private final Pairing pairing;
  private final Folding folding;
  private final List<Image> images;
  private final List<List<Electron>> electrons = new ArrayList<>();

  /** Takes the sector's letter for this axis: e, o, or - for no parity. */
  WeightedAxis(
      Graph graph, FeatureLoads loads, Pairing pairing, char parity, List<FieldMatrices> kernels) {
    this.graph = graph;
    this.loads = loads;
    this.pairing = pairing;
    folding = loads.features().axes().get(pairing.axis).folding();
    images =
        parity == '-'
            ? List.of(new Image(1, 1))
            : List.of(new Image(1, 0.5), new Image(-1, parity == 'e' ? 0.5 : -0.5));
    for (Image image : images) {
      electrons.add(List.of(electron(0, image.sign, kernels), electron(1, image.sign, kernels)));
    }
  }

  private Electron electron(int index, int sign, List<FieldMatrices> kernels) {
    var electron = new Electron(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int block = 0; block < folding.blocks(); block++) {
      Value density = density(index, Operator.IDENTITY, sign, block);
      electron.density.add(density);
      electron.slopes.add(density(index, Features.SLOPES, sign, block));
      electron.fields.add(kernels.get(block).fields(graph, density));
    }
    return electron;
  }

  /** Mirroring the ket trades the halves of its axis, and reverses its slopes. */
  private Value density(int electron, int kind, int sign, int block) {
    int orbital = pairing.exchanged ? 1 - electron : electron;
    Graph.Sum sum = graph.sum();
    for (int half = 0; half < folding.blocks(); half++) {
      sum.add(
          (1 - 2 * block * half) * (kind == Features.SLOPES ? sign : 1),
          loads.half(Side.BRA, electron, pairing.axis, kind, half),
          loads.half(Side.KET, orbital, pairing.source, kind, sign > 0 ? half : 1 - half));
    }
    return sum.value();
  }

  /** Returns one block of ρ_e F_l. Blocks multiply as their parities do. */
  Value weightedDensity(int electron, int gaussian, int block) {
    Graph.Sum sum = graph.sum();
    boolean vanishes = true;
    for (int k = 0; k < images.size(); k++) {
      List<Electron> pair = electrons.get(k);
      for (int own = 0; own < folding.blocks(); own++) {
        Optional<Value> field = pair.get(1 - electron).fields.get(own ^ block).get(gaussian);
        if (field.isPresent()) {
          sum.add(images.get(k).weight, pair.get(electron).density.get(own), field.get());
          vanishes = false;
        }
      }
    }
    return vanishes ? graph.zeros(folding.size()) : sum.value();
  }

  /** Returns ½ ∫ f′ g′ F_l, summed over both electrons. */
  Value kinetic(int gaussian) {
    Value total = graph.zeros(1);
    for (int k = 0; k < images.size(); k++) {
      List<Electron> pair = electrons.get(k);
      double weight = images.get(k).weight / 2;
      for (int electron = 0; electron < 2; electron++) {
        for (int block = 0; block < folding.blocks(); block++) {
          Value slopes = pair.get(electron).slopes.get(block);
          pair.get(1 - electron)
              .fields
              .get(block)
              .get(gaussian)
              .ifPresent(field -> graph.addDot(total, weight, slopes, field));
        }
      }
    }
    return total;
  }
}
