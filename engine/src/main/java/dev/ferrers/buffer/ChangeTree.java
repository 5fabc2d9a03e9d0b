package dev.ferrers.buffer;

import dev.ferrers.buffer.TreeNode.Branch;
import dev.ferrers.buffer.TreeNode.Leaf;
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
  private static final Leaf EMPTY = new Leaf(new KeyRow(new int[0], new long[0], 0), 0, 0);

  /** Sorting a change costs about this many times less than adding it to a tree. */
  private static final int SORT_ADVANTAGE = 4;

  private static final int MIN_SORTED_CHANGES = 256;

  private final Schema schema;
  private final ChangeStore store;
  private final long mark;
  private final TreeNode root;

  ChangeTree(Schema schema, ChangeStore store) {
    this(schema, store, 0, EMPTY);
  }

  private ChangeTree(Schema schema, ChangeStore store, long mark, TreeNode root) {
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
    TreeNode top = root;
    Slice key = new Slice();
    for (int position = WriteBuffer.position(mark); missing > 0; missing--) {
      int change = store.from(position);
      top = top.with(store, change, store.key(change, key), beneath);
      top = top.keys.size() > TreeNode.MAX_KEYS ? Branch.of(store, top.split(store)) : top;
      position = store.endOf(change);
    }
    return new ChangeTree(schema, store, later, top);
  }

  @Override
  public long count() {
    return TreeNode.count(root.tally());
  }

  @Override
  public long growth() {
    return TreeNode.growth(root.tally());
  }

  @Override
  public long growthBelow(Slice key) {
    return TreeNode.growth(new Path().find(key));
  }

  @Override
  public void keyAt(long index, Slice key) {
    Path path = new Path();
    path.find((int) index);
    store.key(path.leaf.keys.changes()[path.inLeaf], key);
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
        if (path.inLeaf < 0 || path.inLeaf >= path.leaf.keys.size()) {
          path.find(index);
        }
        return path.leaf.keys.changes()[path.inLeaf];
      }

      @Override
      public boolean isPut() {
        return path.leaf.isPut(path.inLeaf);
      }

      @Override
      public int growth() {
        Leaf leaf = path.leaf;
        return TreeNode.growth(leaf.tallyBefore(path.inLeaf + 1) - leaf.tallyBefore(path.inLeaf));
      }
    };
  }

  private TreeNode build(Scan changes) {
    List<TreeNode> level = new ArrayList<>();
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
      level.add(new Leaf(KeyRow.of(store, Arrays.copyOf(row, size)), puts, beneath));
    }
    while (level.size() > 1) {
      List<TreeNode> below = level;
      level = new ArrayList<>();
      for (int from = 0; from < below.size(); from += BUILT_KEYS) {
        List<TreeNode> children = below.subList(from, Math.min(below.size(), from + BUILT_KEYS));
        level.add(Branch.of(store, children.toArray(new TreeNode[0])));
      }
    }
    return level.get(0);
  }

  /** A way down to a place in a leaf. Each search returns the tally of all before that place. */
  private final class Path {
    Leaf leaf = EMPTY;
    long beforeLeaf;
    int inLeaf;

    long find(Slice key) {
      TreeNode node = root;
      beforeLeaf = 0;
      while (node instanceof Branch branch) {
        node = enter(branch, Branch.child(branch.keys.search(store, key)));
      }
      int found = node.keys.search(store, key);
      return arrive(node, found >= 0 ? found : ~found);
    }

    long find(int index) {
      TreeNode node = root;
      beforeLeaf = 0;
      while (node instanceof Branch branch) {
        node = enter(branch, branch.childHolding(index - TreeNode.count(beforeLeaf)));
      }
      return arrive(node, index - TreeNode.count(beforeLeaf));
    }

    private TreeNode enter(Branch branch, int child) {
      beforeLeaf += branch.tallyBefore(child);
      return branch.children[child];
    }

    private long arrive(TreeNode node, int index) {
      leaf = (Leaf) node;
      inLeaf = index;
      return beforeLeaf + leaf.tallyBefore(index);
    }
  }
}
