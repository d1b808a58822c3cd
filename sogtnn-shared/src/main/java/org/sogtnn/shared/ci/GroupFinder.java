package org.sogtnn.shared.ci;

import static org.sogtnn.shared.ci.Determinants.DOWN;
import static org.sogtnn.shared.ci.Determinants.UP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Sorts determinants into the {@link Groups} of one term. For each spin-up string that can be left,
 * it visits the determinants that leave it, and sorts those by the spin-down string that they
 * leave.
 */
final class GroupFinder {
  /** Groups are handed out in lots of about this many members, so that threads can share them. */
  private static final int LOT = 1 << 15;

  /** The items 0, 1, ... sorted by a key: those of key k are at starts[k] up to starts[k + 1]. */
  private record Index(int[] starts, int[] items) {
    static Index of(int count, int keys, IntUnaryOperator key) {
      int[] starts = new int[keys + 1];
      for (int item = 0; item < count; item++) {
        starts[key.applyAsInt(item) + 1]++;
      }
      for (int k = 0; k < keys; k++) {
        starts[k + 1] += starts[k];
      }
      int[] next = starts.clone();
      int[] items = new int[count];
      for (int item = 0; item < count; item++) {
        items[next[key.applyAsInt(item)]++] = item;
      }
      return new Index(starts, items);
    }
  }

  /** The groups of one parity that have not been handed out yet. */
  private final class Lot {
    private final int parity;
    private final int[] starts;
    private final int[] members;
    private final char[] places;
    private int groups;

    Lot(int parity) {
      this.parity = parity;
      long all = (long) determinants.size() * up.ways() * down.ways();
      members = new int[(int) Math.min(all, LOT + scattering.tuples(parity).length)];
      places = new char[members.length];
      starts = new int[members.length / 2 + 1];
    }

    /** Adds the group whose last visit is given. */
    void add(int last) {
      int end = starts[groups];
      for (int visit = last; visit >= 0; visit = visits[3 * visit + 2]) {
        members[end] = visits[3 * visit];
        places[end++] = scattering.place(visits[3 * visit + 1]);
      }
      starts[++groups] = end;
      if (end >= LOT) {
        handOut();
      }
    }

    /**
     * Groups of equal size follow each other, so that the processor can foresee each loop's end.
     */
    void handOut() {
      if (groups == 0) {
        return;
      }
      int[] order =
          Index.of(groups, scattering.tuples(parity).length + 1, g -> starts[g + 1] - starts[g])
              .items;
      var lot =
          new Groups(
              scattering,
              parity,
              new int[groups + 1],
              new int[starts[groups]],
              new char[starts[groups]]);
      for (int k = 0; k < groups; k++) {
        int size = starts[order[k] + 1] - starts[order[k]];
        System.arraycopy(members, starts[order[k]], lot.members(), lot.starts()[k], size);
        System.arraycopy(places, starts[order[k]], lot.places(), lot.starts()[k], size);
        lot.starts()[k + 1] = lot.starts()[k] + size;
      }
      found.add(lot);
      groups = 0;
    }
  }

  private final Determinants determinants;
  private final Scattering scattering;
  private final Holes up;
  private final Holes down;

  /** What the code of each spin's holes is multiplied by, in the code of a tuple. */
  private final int upFactor;

  private final int downFactor;
  private final List<Groups> found = new ArrayList<>();

  /** Three numbers for each visit: the member, its tuple, and the group's visit before it or -1. */
  private int[] visits = new int[3 * 1024];

  private int visitCount;

  /** For each spin-down remainder, its last visit or -1. */
  private final int[] lastVisit;

  /** The spin-down remainders that have been visited. */
  private final int[] visited;

  private int visitedCount;

  /** Takes the numbers of spin-up and spin-down electrons that the term moves. */
  GroupFinder(Determinants determinants, Scattering scattering, int ofUp, int ofDown) {
    this.determinants = determinants;
    this.scattering = scattering;
    up = Holes.of(determinants.strings(UP), ofUp);
    down = Holes.of(determinants.strings(DOWN), ofDown);
    upFactor = ofUp == 1 ? OrbitalSet.CAPACITY : 1;
    downFactor = ofDown == 1 && ofUp == 0 ? OrbitalSet.CAPACITY : 1;
    lastVisit = new int[down.remainders()];
    visited = new int[down.remainders()];
    Arrays.fill(lastVisit, -1);
  }

  /** Returns the groups that have two or more members. */
  List<Groups> find() {
    Index byString =
        Index.of(
            determinants.size(),
            determinants.strings(UP).size(),
            determinant -> determinants.stringIndex(UP, determinant));
    Index byRemainder =
        Index.of(up.remainder().length, up.remainders(), way -> up.remainder()[way]);
    Lot[] lots = new Lot[Pairs.PARITIES];
    Arrays.setAll(lots, Lot::new);
    for (int remainder = 0; remainder < up.remainders(); remainder++) {
      for (int k = byRemainder.starts[remainder]; k < byRemainder.starts[remainder + 1]; k++) {
        int way = byRemainder.items[k];
        int string = way / up.ways();
        for (int l = byString.starts[string]; l < byString.starts[string + 1]; l++) {
          visit(byString.items[l], up.removed()[way]);
        }
      }
      for (int k = 0; k < visitedCount; k++) {
        int last = lastVisit[visited[k]];
        if (visits[3 * last + 2] >= 0) {
          lots[scattering.parity(visits[3 * last + 1])].add(last);
        }
        lastVisit[visited[k]] = -1;
      }
      visitCount = 0;
      visitedCount = 0;
    }
    Arrays.stream(lots).forEach(Lot::handOut);
    return found;
  }

  private void visit(int determinant, int removedUp) {
    if (3 * (visitCount + down.ways()) > visits.length) {
      visits = Arrays.copyOf(visits, 2 * visits.length);
    }
    int first = determinants.stringIndex(DOWN, determinant) * down.ways();
    for (int way = first; way < first + down.ways(); way++) {
      int remainder = down.remainder()[way];
      int removedDown = down.removed()[way];
      if (lastVisit[remainder] < 0) {
        visited[visitedCount++] = remainder;
      }
      visits[3 * visitCount] = 2 * determinant + ((removedUp ^ removedDown) & 1);
      visits[3 * visitCount + 1] = (removedUp >> 1) * upFactor + (removedDown >> 1) * downFactor;
      visits[3 * visitCount + 2] = lastVisit[remainder];
      lastVisit[remainder] = visitCount++;
    }
  }
}
