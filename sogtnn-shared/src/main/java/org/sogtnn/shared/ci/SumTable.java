package org.sogtnn.shared.ci;

import java.util.Arrays;

/**
 * A hash table of fixed size that adds up numbers under random 64-bit keys, and keeps a label from
 * each key's first visit. When it is nearly full it takes no new keys, so the important ones should
 * come first. Its sums have single precision, since they only rank candidates.
 */
final class SumTable {
  private static final double FULLEST = 0.8;

  /** Sums are entered this many at a time. */
  private static final int QUEUE = 128;

  /** Two words for each slot: 32 bits of the key beside the sum, and then the label. */
  private final long[] words;

  private final int slots;
  private int room;

  private final long[] waitingKeys = new long[QUEUE];
  private final double[] waitingValues = new double[QUEUE];
  private final long[] waitingLabels = new long[QUEUE];
  private final long[] fetched = new long[QUEUE];
  private int waiting;

  /** Creates a table for at least this many keys. */
  SumTable(int keys) {
    slots = (int) (keys / FULLEST) + 2;
    words = new long[2 * slots];
    room = keys;
  }

  void clear() {
    Arrays.fill(words, 0);
    room = (int) (FULLEST * (slots - 1));
  }

  void add(long key, double value, long label) {
    waitingKeys[waiting] = key;
    waitingValues[waiting] = value;
    waitingLabels[waiting++] = label;
    if (waiting == QUEUE) {
      flush();
    }
  }

  /** Enters what is waiting, which must be done before the table is read. */
  void flush() {
    // Reading all the slots first lets the processor fetch them from memory at once.
    for (int k = 0; k < waiting; k++) {
      fetched[k] = words[2 * home(waitingKeys[k])];
    }
    for (int k = 0; k < waiting; k++) {
      enter(waitingKeys[k], waitingValues[k], waitingLabels[k]);
    }
    waiting = 0;
  }

  private int home(long key) {
    return (int) (((key >>> Integer.SIZE) * slots) >>> Integer.SIZE);
  }

  private void enter(long key, double value, long label) {
    long check = key << Integer.SIZE | Long.MIN_VALUE;
    int slot = home(key);
    while (isUsed(slot) && (words[2 * slot] ^ check) >>> Integer.SIZE != 0) {
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    if (!isUsed(slot)) {
      if (room == 0) {
        return;
      }
      room--;
      words[2 * slot + 1] = label;
    }
    words[2 * slot] =
        check | Integer.toUnsignedLong(Float.floatToRawIntBits((float) (sum(slot) + value)));
  }

  int slots() {
    return slots;
  }

  boolean isUsed(int slot) {
    return words[2 * slot] != 0;
  }

  double sum(int slot) {
    return Float.intBitsToFloat((int) words[2 * slot]);
  }

  long label(int slot) {
    return words[2 * slot + 1];
  }
}
