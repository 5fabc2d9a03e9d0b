package dev.ferrers.view;

import dev.ferrers.buffer.ChangeTree;
import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.FenceSearch;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.Search;
import dev.ferrers.scan.Layer;
import dev.ferrers.scan.OrderedChanges;
import dev.ferrers.scan.Values;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a read looks through: the active write buffer, the layers under it, and the lattice. With a
 * mark of the active buffer, this is one committed state.
 *
 * <p>A lookup returns a <em>place</em>: a cell, or a layer's own place tagged with that layer.
 */
public final class LayerStack implements Values {
  public static final long ABSENT = Lattice.ABSENT;

  private static final int LAYER_SHIFT = 48;
  private static final long PLACE_MASK = (1L << LAYER_SHIFT) - 1;

  private final Search search;
  private final SortedFiles files;
  private final FenceSearch fences;
  private final StoredLattice cells;
  private final @Nullable Frozen frozen;
  private final WriteBuffer active;

  /** Oldest first. */
  private final Layer[] under;

  /** The first of those. */
  private final Delta[] deltas;

  /** Looks through parts that the caller holds. */
  LayerStack(Search search, SortedFiles files, @Nullable Frozen frozen, WriteBuffer active) {
    this(
        search,
        files,
        frozen,
        with(files.deltas().toArray(new Layer[0]), frozen == null ? null : frozen.buffer().whole()),
        active);
  }

  private LayerStack(
      Search search,
      SortedFiles files,
      @Nullable Frozen frozen,
      Layer[] under,
      WriteBuffer active) {
    this.search = search;
    this.files = files;
    this.frozen = frozen;
    this.under = under;
    deltas = files.deltas().toArray(new Delta[0]);
    this.active = active;
    fences = files.lattice().search();
    cells = files.lattice().cells();
  }

  /** Returns a stack with another buffer over a state of the active one. */
  LayerStack beneath(WriteBuffer buffer, ChangeTree earlier, long mark) {
    return new LayerStack(
        search, files, frozen, with(under, mark == 0 ? null : active.asOf(mark, earlier)), buffer);
  }

  public SortedFiles files() {
    return files;
  }

  public LatticeFile lattice() {
    return files.lattice();
  }

  public @Nullable Frozen frozen() {
    return frozen;
  }

  public WriteBuffer active() {
    return active;
  }

  public Schema schema() {
    return cells.schema();
  }

  /** Returns the number of changes that are not in the lattice. */
  public long pendingChanges(long mark) {
    return files.deltaChanges()
        + (frozen == null ? 0L : frozen.changes())
        + WriteBuffer.count(mark);
  }

  /** Returns the place of a key's value, or {@link #ABSENT}. */
  public long find(long mark, Slice key) {
    long place = findChange(mark, under.length, key);
    return place == Layer.UNCHANGED ? search.find(fences, key) : place;
  }

  /** Overlaps the cache misses of finding the first keys of a group. */
  public void approach(ReadSlot.KeyGroup group, int count) {
    if (search == Search.FENCES) {
      fences.approach(group.keys, group.hints, count);
    }
  }

  /** Finds one of the keys that were approached. */
  public long find(long mark, ReadSlot.KeyGroup group, int index) {
    Slice key = group.keys[index];
    if (search != Search.FENCES) {
      return find(mark, key);
    }
    long place = findChange(mark, under.length, key);
    return place == Layer.UNCHANGED ? fences.find(key, group.hints[index]) : place;
  }

  /** Says whether a key is present beneath the frozen buffer. */
  public boolean isStored(Slice key) {
    return isBeneath(deltas.length, key);
  }

  /** Says whether ranks are known without looking beneath any delta. */
  public boolean isCounted() {
    return firstUncounted() < 0;
  }

  /** Takes a short step towards that, and says whether it had to. */
  public boolean countSome() {
    int layers = firstUncounted();
    if (layers >= 0) {
      deltas[layers].countSome(key -> isBeneath(layers, key));
    }
    return layers >= 0;
  }

  @Override
  public int valueLength(long place) {
    return holder(place).valueLength(place & PLACE_MASK);
  }

  @Override
  public void readValue(long place, byte[] target, int offset) {
    holder(place).readValue(place & PLACE_MASK, target, offset);
  }

  @Override
  public Slice value(long place, Slice value) {
    return holder(place).value(place & PLACE_MASK, value);
  }

  @Override
  public byte[] toArray(long place) {
    return holder(place).toArray(place & PLACE_MASK);
  }

  @Override
  public int copyValue(long place, byte[] buffer) {
    return holder(place).copyValue(place & PLACE_MASK, buffer);
  }

  /** Returns a value of the type {@code long}. */
  public long longValue(long place, Slice scratch) {
    return place <= PLACE_MASK ? cells.word(place, 1) : value(place, scratch).word(0);
  }

  /** Puts a state in order, given a tree of the active buffer that is no later than its mark. */
  public OrderedState ordered(ChangeTree earlier, long mark) {
    OrderedChanges[] changes = new OrderedChanges[under.length + (mark == 0 ? 0 : 1)];
    for (int i = 0; i < changes.length; i++) {
      int layers = i;
      Predicate<Slice> beneath = key -> isBeneath(layers, key);
      changes[i] =
          i < under.length ? under[i].ordered(beneath) : active.order(earlier, mark, beneath);
    }
    return new OrderedState(this, mark, changes);
  }

  /** Puts all that has been appended in order. For the holder of the commit lock only. */
  public OrderedState orderedLatest() {
    return ordered(active.tree(), active.appended());
  }

  /** Puts the state under the active buffer in order. */
  public OrderedState orderedBeneath() {
    return ordered(active.tree(), 0);
  }

  /** Says whether a key is present in the lattice with so many layers over it. */
  private boolean isBeneath(int layers, Slice key) {
    long place = findChange(0, layers, key);
    return (place == Layer.UNCHANGED ? fences.find(key) : place) != ABSENT;
  }

  private long findChange(long mark, int layers, Slice key) {
    long place = active.find(mark, key);
    long tag = under.length + 1L;
    int stored = Math.min(layers, deltas.length);
    for (int i = layers; place == Layer.UNCHANGED && i > stored; tag = i--) {
      place = under[i - 1].find(key);
    }
    if (place == Layer.UNCHANGED && stored > 0) {
      return findInDeltas(stored, key);
    }
    return place < 0 ? place : tag << LAYER_SHIFT | place;
  }

  /** Reads all the filters before it searches any delta, so that their cache misses overlap. */
  private long findInDeltas(int count, Slice key) {
    long hash = key.hash(0);
    for (int end = count; end > 0; end -= Long.SIZE) {
      long likely = 0;
      for (int back = Math.min(end, Long.SIZE) - 1; back >= 0; back--) {
        long missing = deltas[end - 1 - back].missingBits(hash);
        likely = likely << 1 | ~(missing | -missing) >>> (Long.SIZE - 1);
      }
      for (; likely != 0; likely &= likely - 1) {
        int tag = end - Long.numberOfTrailingZeros(likely);
        long place = deltas[tag - 1].find(key);
        if (place != Layer.UNCHANGED) {
          return place < 0 ? place : (long) tag << LAYER_SHIFT | place;
        }
      }
    }
    return Layer.UNCHANGED;
  }

  private int firstUncounted() {
    for (int i = 0; i < deltas.length; i++) {
      if (!deltas[i].isCounted()) {
        return i;
      }
    }
    return -1;
  }

  private static Layer[] with(Layer[] layers, @Nullable Layer top) {
    if (top == null) {
      return layers;
    }
    Layer[] more = Arrays.copyOf(layers, layers.length + 1);
    more[layers.length] = top;
    return more;
  }

  private Values holder(long place) {
    int tag = (int) (place >>> LAYER_SHIFT);
    return tag == 0 ? cells : tag > under.length ? active.values() : under[tag - 1];
  }
}
