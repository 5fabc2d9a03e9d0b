package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The nodes of a {@link ChangeTree}. They are immutable: a change to the tree copies the nodes
 * above it. A leaf is just a {@link KeyRow}, so that reaching its keys costs one cache miss.
 *
 * <p>A <em>tally</em> holds a count of changes in its high half, plus their growth. Tallies add.
 */
final class TreeNode {
  static final int MAX_KEYS = 32;

  /** The least key under each child. */
  final long[] keys;

  /** Nodes of one height, or else leaves. */
  final Object[] children;

  /** For each child, the tally of those before it, and last that of all. */
  final long[] tallies;

  private TreeNode(long[] keys, Object[] children, long[] tallies) {
    this.keys = keys;
    this.children = children;
    this.tallies = tallies;
  }

  static TreeNode of(ChangeStore store, Object[] children) {
    int[] least = new int[children.length];
    long[] tallies = new long[children.length + 1];
    for (int i = 0; i < children.length; i++) {
      least[i] = KeyRow.change(keys(children[i]), 0);
      tallies[i + 1] = tallies[i] + tally(children[i]);
    }
    return new TreeNode(KeyRow.of(store, least, 0, 0), children, tallies);
  }

  static int count(long tally) {
    return (int) ((tally - growth(tally)) >>> Integer.SIZE);
  }

  static int growth(long tally) {
    return (int) tally;
  }

  static long tally(Object node) {
    return node instanceof TreeNode branch
        ? branch.tallies[branch.children.length]
        : KeyRow.tallyBefore((long[]) node, KeyRow.size((long[]) node));
  }

  /** Returns the child that a result of searching the keys leads to. */
  static int child(int found) {
    return found >= 0 ? found : Math.max(0, ~found - 1);
  }

  /** Returns a node with a change made, or if that has too many keys a node over its two halves. */
  static Object withAtRoot(
      Object root, ChangeStore store, int change, Slice key, Predicate<Slice> beneath) {
    Object changed = with(root, store, change, key, beneath);
    return KeyRow.size(keys(changed)) > MAX_KEYS ? of(store, split(changed, store)) : changed;
  }

  /** Returns the child that holds the change that so many come before, or else the last. */
  int childHolding(int index) {
    int child = 0;
    for (int i = 1; i < children.length; i++) {
      child += count(tallies[i]) <= index ? 1 : 0;
    }
    return child;
  }

  private static long[] keys(Object node) {
    return node instanceof TreeNode branch ? branch.keys : (long[]) node;
  }

  private static Object with(
      Object node, ChangeStore store, int change, Slice key, Predicate<Slice> beneath) {
    int found = KeyRow.search(keys(node), store, key);
    if (!(node instanceof TreeNode branch)) {
      long[] leaf = (long[]) node;
      return found >= 0
          ? KeyRow.replace(leaf, store, found, change)
          : KeyRow.insert(leaf, store, ~found, change, beneath.test(key));
    }
    int at = child(found);
    Object[] children = branch.children;
    Object changed = with(children[at], store, change, key, beneath);
    if (found == ~0 || KeyRow.size(keys(changed)) > MAX_KEYS) {
      return branch.splice(store, at, split(changed, store));
    }
    Object[] all = children.clone();
    all[at] = changed;
    long added = tally(changed) - (branch.tallies[at + 1] - branch.tallies[at]);
    long[] sums = added == 0 ? branch.tallies : branch.tallies.clone();
    for (int i = at + 1; added != 0 && i < sums.length; i++) {
      sums[i] += added;
    }
    return new TreeNode(branch.keys, all, sums);
  }

  /** Puts one or two nodes in place of a child, and reads none of the others. */
  private TreeNode splice(ChangeStore store, int at, Object[] parts) {
    int more = parts.length - 1;
    Object[] all = Arrays.copyOf(children, children.length + more);
    System.arraycopy(children, at + 1, all, at + 1 + more, children.length - at - 1);
    System.arraycopy(parts, 0, all, at, parts.length);
    long[] sums = Arrays.copyOf(tallies, all.length + 1);
    for (int i = at; i < all.length; i++) {
      sums[i + 1] =
          sums[i] + (i <= at + more ? tally(all[i]) : tallies[i + 1 - more] - tallies[i - more]);
    }
    long[] row =
        more == 0
            ? keys
            : KeyRow.insert(keys, store, at + 1, KeyRow.change(keys(parts[1]), 0), false);
    int least = KeyRow.change(keys(all[0]), 0);
    if (at == 0 && least != KeyRow.change(row, 0)) {
      int[] changes = KeyRow.changes(row, 0, all.length);
      changes[0] = least;
      row = KeyRow.of(store, changes, 0, 0);
    }
    return new TreeNode(row, all, sums);
  }

  /** Returns a node, or its two halves if it has too many keys. */
  private static Object[] split(Object node, ChangeStore store) {
    int size = KeyRow.size(keys(node));
    return size <= MAX_KEYS
        ? new Object[] {node}
        : new Object[] {part(node, store, 0, size / 2), part(node, store, size / 2, size)};
  }

  private static Object part(Object node, ChangeStore store, int from, int to) {
    return node instanceof TreeNode branch
        ? of(store, Arrays.copyOfRange(branch.children, from, to))
        : KeyRow.part((long[]) node, store, from, to);
  }
}
