package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * A node of a {@link ChangeTree}. Immutable: a change to the tree copies the nodes above it.
 *
 * <p>A <em>tally</em> holds a count of changes in its high half, plus their growth. Tallies add.
 */
abstract sealed class TreeNode {
  static final int MAX_KEYS = 32;

  /** A leaf's keys, or the least key under each child. */
  final KeyRow keys;

  private TreeNode(KeyRow keys) {
    this.keys = keys;
  }

  static int count(long tally) {
    return (int) ((tally - growth(tally)) >>> Integer.SIZE);
  }

  static int growth(long tally) {
    return (int) tally;
  }

  /** Returns the tally of all that lies before an index of {@link #keys}. */
  abstract long tallyBefore(int index);

  /** Returns this node with a change made, which may leave it one key too many. */
  abstract TreeNode with(ChangeStore store, int change, Slice key, Predicate<Slice> beneath);

  abstract TreeNode part(ChangeStore store, int from, int to);

  final long tally() {
    return tallyBefore(keys.size());
  }

  /** Returns this node, or its two halves if it has too many keys. */
  final TreeNode[] split(ChangeStore store) {
    int size = keys.size();
    return size <= MAX_KEYS
        ? new TreeNode[] {this}
        : new TreeNode[] {part(store, 0, size / 2), part(store, size / 2, size)};
  }

  /** Changes, with a bit for each: whether it is a put, and whether its key is beneath. */
  static final class Leaf extends TreeNode {
    private final long puts;
    private final long beneath;

    Leaf(KeyRow keys, long puts, long beneath) {
      super(keys);
      this.puts = puts;
      this.beneath = beneath;
    }

    boolean isPut(int index) {
      return (puts >>> index & 1) != 0;
    }

    @Override
    long tallyBefore(int index) {
      long before = (1L << index) - 1;
      int growth = Long.bitCount(puts & before) - Long.bitCount(beneath & before);
      return ((long) index << Integer.SIZE) + growth;
    }

    @Override
    TreeNode with(ChangeStore store, int change, Slice key, Predicate<Slice> isBeneath) {
      long put = store.isPut(change) ? 1 : 0;
      int found = keys.search(store, key);
      if (found >= 0) {
        return new Leaf(
            keys.replace(found, change), (puts & ~(1L << found)) | put << found, beneath);
      }
      return new Leaf(
          keys.insert(store, ~found, change),
          insertBit(puts, ~found, put),
          insertBit(beneath, ~found, isBeneath.test(key) ? 1 : 0));
    }

    @Override
    TreeNode part(ChangeStore store, int from, int to) {
      long kept = (1L << (to - from)) - 1;
      return new Leaf(keys.part(store, from, to), puts >>> from & kept, beneath >>> from & kept);
    }

    private static long insertBit(long bits, int index, long bit) {
      return (bits & ((1L << index) - 1)) | bit << index | bits >>> index << (index + 1);
    }
  }

  /** Nodes of one height, with the tally of those before each. */
  static final class Branch extends TreeNode {
    final TreeNode[] children;
    private final long[] tallies;

    private Branch(KeyRow keys, TreeNode[] children, long[] tallies) {
      super(keys);
      this.children = children;
      this.tallies = tallies;
    }

    static Branch of(ChangeStore store, TreeNode[] children) {
      int[] least = new int[children.length];
      long[] tallies = new long[children.length + 1];
      for (int i = 0; i < children.length; i++) {
        least[i] = children[i].keys.changes()[0];
        tallies[i + 1] = tallies[i] + children[i].tally();
      }
      return new Branch(KeyRow.of(store, least), children, tallies);
    }

    /** Returns the child that a result of searching the keys leads to. */
    static int child(int found) {
      return found >= 0 ? found : Math.max(0, ~found - 1);
    }

    /** Returns the child that holds the change that so many come before, or else the last. */
    int childHolding(int index) {
      int child = 0;
      for (int i = 1; i < children.length; i++) {
        child += count(tallies[i]) <= index ? 1 : 0;
      }
      return child;
    }

    @Override
    long tallyBefore(int index) {
      return tallies[index];
    }

    @Override
    TreeNode with(ChangeStore store, int change, Slice key, Predicate<Slice> beneath) {
      int found = keys.search(store, key);
      int at = child(found);
      TreeNode changed = children[at].with(store, change, key, beneath);
      if (found == ~0 || changed.keys.size() > MAX_KEYS) {
        TreeNode[] parts = changed.split(store);
        TreeNode[] all = Arrays.copyOf(children, children.length + parts.length - 1);
        System.arraycopy(children, at + 1, all, at + parts.length, children.length - at - 1);
        System.arraycopy(parts, 0, all, at, parts.length);
        return of(store, all);
      }
      TreeNode[] all = children.clone();
      all[at] = changed;
      long added = changed.tally() - (tallies[at + 1] - tallies[at]);
      long[] sums = added == 0 ? tallies : tallies.clone();
      for (int i = at + 1; added != 0 && i < sums.length; i++) {
        sums[i] += added;
      }
      return new Branch(keys, all, sums);
    }

    @Override
    TreeNode part(ChangeStore store, int from, int to) {
      return of(store, Arrays.copyOfRange(children, from, to));
    }
  }
}
