package org.sogtnn.core.space;

import java.util.Arrays;
import org.sogtnn.core.linear.Matrices;

/**
 * The split of a density on a mirror-symmetric axis into an even block m_k + m_k′ and an odd block
 * m_k - m_k′. Here m_k is the density times the weight at node k, and k′ is that node's mirror
 * image. A symmetric kernel does not couple the blocks, which halves the work. Other axes have one
 * block.
 */
public record Folding(int nodes, int blocks) {
  /** Returns the size of a block. */
  public int size() {
    return nodes / blocks;
  }

  /** Returns the node at a place in folded order: the left half, then its mirror images. */
  public int node(int place) {
    return place < size() ? place : nodes - 1 - (place - size());
  }

  /** Returns the part of a row that acts on a block. */
  public double[] row(double[] row, int block) {
    double[] folded = Arrays.copyOf(row, size());
    if (blocks == 2) {
      Arrays.setAll(folded, k -> (row[k] + (1 - 2 * block) * row[nodes - 1 - k]) / 2);
    }
    return folded;
  }

  /** Returns the part of a symmetric kernel that acts on a block. */
  public double[][] kernel(double[][] matrix, int block) {
    return rows(Matrices.transpose(rows(matrix, block)), block);
  }

  /** Returns the part of each row that acts on a block. */
  public double[][] rows(double[][] rows, int block) {
    return Arrays.stream(rows).map(row -> row(row, block)).toArray(double[][]::new);
  }
}
