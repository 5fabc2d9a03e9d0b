package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.OrderedChanges;
import dev.ferrers.scan.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The changes of a write buffer up to one mark, in key order: a B-tree that counts them. It is
 * immutable, and shares all but the changed paths with the tree that it was made from. So any
 * reader can bring one up to date without a lock, and a snapshot just keeps its own.
 */
public final class ChangeTree implements OrderedChanges {
  /** About how much of the heap the tree takes for each change. */
  public static final int BYTES_PER_CHANGE = 20;

  private static final int BUILT_KEYS = TreeNode.MAX_KEYS * 3 / 4;

  /** Sorting a change costs about this many times less than adding it to a tree. */
  private static final int SORT_ADVANTAGE = 4;

  private static final int MIN_SORTED_CHANGES = 256;

  private final Schema schema;
  private final ChangeStore store;
  private final long mark;

  /** A leaf, or a {@link TreeNode}. */
  private final Object root;

  ChangeTree(Schema schema, ChangeStore store) {
    this(schema, store, 0, KeyRow.EMPTY);
  }

  private ChangeTree(Schema schema, ChangeStore store, long mark, Object root) {
    this.schema = schema;
    this.store = store;
    this.mark = mark;
    this.root = root;
  }

  long mark() {
    return mark;
  }

  /** Returns the tree of a later mark. */
  ChangeTree advance(long later, Predicate<Slice> beneath) {
    int missing = WriteBuffer.count(later) - WriteBuffer.count(mark);
    if (missing >= Math.max(MIN_SORTED_CHANGES, WriteBuffer.count(later) / SORT_ADVANTAGE)) {
      try (SortedChanges sorted = new SortedChanges(schema, store, WriteBuffer.count(later))) {
        return new ChangeTree(schema, store, later, build(sorted.scan(beneath).seek(null)));
      }
    }
    Object top = root;
    Slice key = new Slice();
    for (int position = WriteBuffer.position(mark); missing > 0; missing--) {
      int change = store.from(position);
      top = TreeNode.withAtRoot(top, store, change, store.key(change, key), beneath);
      position = store.endOf(change);
    }
    return new ChangeTree(schema, store, later, top);
  }

  @Override
  public long count() {
    return TreeNode.count(TreeNode.tally(root));
  }

  @Override
  public long growth() {
    return TreeNode.growth(TreeNode.tally(root));
  }

  @Override
  public long growthBelow(Slice key) {
    return TreeNode.growth(new Path().find(key));
  }

  @Override
  public void keyAt(long index, Slice key) {
    Path path = new Path();
    path.find((int) index);
    KeyRow.key(path.leaf, store, path.inLeaf, key);
  }

  @Override
  public Scan scan(boolean reverse) {
    Path path = new Path();
    return new ChangeScan(schema, reverse, store, (int) count()) {
      @Override
      int countBelow(Slice gap) {
        return TreeNode.count(path.find(gap));
      }

      @Override
      int moveTo(int index) {
        path.inLeaf = index - TreeNode.count(path.beforeLeaf);
        if (path.inLeaf < 0 || path.inLeaf >= KeyRow.size(path.leaf)) {
          path.find(index);
        }
        return KeyRow.change(path.leaf, path.inLeaf);
      }

      @Override
      void readKey(Slice target) {
        KeyRow.key(path.leaf, store, path.inLeaf, target);
      }

      @Override
      public boolean isPut() {
        return KeyRow.isPut(path.leaf, path.inLeaf);
      }

      @Override
      public int growth() {

        return TreeNode.growth(
            KeyRow.tallyBefore(path.leaf, path.inLeaf + 1)
                - KeyRow.tallyBefore(path.leaf, path.inLeaf));
      }
    };
  }

  private Object build(Scan changes) {
    List<Object> level = new ArrayList<>();
    while (changes.hasKey()) {
      int[] row = new int[BUILT_KEYS];
      long puts = 0;
      long beneath = 0;
      int size = 0;
      for (; size < row.length && changes.hasKey(); size++, changes.next()) {
        long put = changes.isPut() ? 1 : 0;
        row[size] = (int) changes.place();
        puts |= put << size;
        beneath |= (put - changes.growth()) << size;
      }
      level.add(KeyRow.of(store, Arrays.copyOf(row, size), puts, beneath));
    }
    while (level.size() > 1) {
      List<Object> below = level;
      level = new ArrayList<>();
      for (int from = 0; from < below.size(); from += BUILT_KEYS) {
        List<Object> children = below.subList(from, Math.min(below.size(), from + BUILT_KEYS));
        level.add(TreeNode.of(store, children.toArray()));
      }
    }
    return level.get(0);
  }

  /** A way down to a place in a leaf. Each search returns the tally of all before that place. */
  private final class Path {
    long[] leaf = KeyRow.EMPTY;
    long beforeLeaf;
    int inLeaf;

    long find(Slice key) {
      Object node = root;
      beforeLeaf = 0;
      while (node instanceof TreeNode branch) {
        node = enter(branch, TreeNode.child(KeyRow.search(branch.keys, store, key)));
      }
      int found = KeyRow.search((long[]) node, store, key);
      return arrive(node, found >= 0 ? found : ~found);
    }

    long find(int index) {
      Object node = root;
      beforeLeaf = 0;
      while (node instanceof TreeNode branch) {
        node = enter(branch, branch.childHolding(index - TreeNode.count(beforeLeaf)));
      }
      return arrive(node, index - TreeNode.count(beforeLeaf));
    }

    private Object enter(TreeNode branch, int child) {
      beforeLeaf += branch.tallies[child];
      return branch.children[child];
    }

    private long arrive(Object node, int index) {
      leaf = (long[]) node;
      inLeaf = index;
      return beforeLeaf + KeyRow.tallyBefore(leaf, index);
    }
  }
}
