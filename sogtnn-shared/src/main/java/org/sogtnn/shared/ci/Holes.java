package org.sogtnn.shared.ci;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Every way to take a fixed number of electrons, at most two, out of each of some strings. Way w
 * belongs to string w / {@link #ways}.
 *
 * @param ways how many each string has
 * @param remainders the number of distinct strings that are left
 * @param remainder for each way, which of those it leaves
 * @param removed for each way, twice the code of the emptied orbitals, plus 1 if the sign is minus.
 *     That code is the orbital itself for one electron, and as in {@link Scattering} for two.
 */
record Holes(int ways, int remainders, int[] remainder, int[] removed) {
  static Holes of(List<OrbitalSet> strings, int count) {
    int electrons = strings.get(0).size();
    int ways = count == 0 ? 1 : count == 1 ? electrons : electrons * (electrons - 1) / 2;
    int[] remainder = new int[ways * strings.size()];
    int[] removed = new int[remainder.length];
    Map<OrbitalSet, Integer> known = new HashMap<>();
    int way = 0;
    for (OrbitalSet string : strings) {
      int[] filled = string.toArray();
      if (count == 0) {
        remainder[way++] = index(known, string);
      }
      for (int i = 0; count > 0 && i < electrons; i++) {
        OrbitalSet rest = string.flip(filled[i]);
        if (count == 1) {
          removed[way] = 2 * filled[i] + (i & 1);
          remainder[way++] = index(known, rest);
        }
        for (int j = i + 1; count == 2 && j < electrons; j++) {
          removed[way] = 2 * Scattering.code(filled[i], filled[j]) + ((i + j - 1) & 1);
          remainder[way++] = index(known, rest.flip(filled[j]));
        }
      }
    }
    return new Holes(ways, known.size(), remainder, removed);
  }

  private static int index(Map<OrbitalSet, Integer> known, OrbitalSet string) {
    Integer earlier = known.putIfAbsent(string, known.size());
    return earlier == null ? known.size() - 1 : earlier;
  }
}
