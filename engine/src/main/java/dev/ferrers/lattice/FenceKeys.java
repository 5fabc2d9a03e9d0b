package dev.ferrers.lattice;

import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.StoredKeys;

/** The fences in a block table. Whatever the table holds, no read leaves it. */
public final class FenceKeys {
  private final Memory table;
  private final boolean fixed;
  private final int keyWidth;
  private final int keyBytes;
  private final int ends;
  private final int first;
  private final int bytes;

  public FenceKeys(Memory table, LatticeLayout layout) {
    this.table = table;
    fixed = layout.schema().isFixedWidth();
    keyWidth = layout.schema().keyWidth();
    keyBytes = layout.keyBytes();
    ends = layout.fenceEndInTable(0);
    first = layout.fenceEndInTable(layout.blocks());
    bytes = layout.extras().fenceBytes();
  }

  /** Fills {@code key} with a block's fence, and returns it. */
  public Slice key(int block, Slice key) {
    if (fixed) {
      StoredKeys.readWords(table, block * keyBytes, keyWidth, key.resize(keyWidth), 0);
    } else {
      int start = end(block - 1);
      int length = length(block, start);
      table.getBytes(first + start, key.resize(length), 0, length);
    }
    return key;
  }

  int compare(int block, Slice key) {
    if (fixed) {
      return StoredKeys.compareWords(table, block * keyBytes, keyWidth, key);
    }
    int start = end(block - 1);
    return StoredKeys.compareBytes(table, first + start, length(block, start), key);
  }

  private int length(int block, int start) {
    return Math.max(0, Math.min(Schema.MAX_KEY_LENGTH, end(block) - start));
  }

  private int end(int block) {
    return block < 0 ? 0 : Math.max(0, Math.min(bytes, table.getInt(ends + block * Integer.BYTES)));
  }
}
