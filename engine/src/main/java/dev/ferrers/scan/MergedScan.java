package dev.ferrers.scan;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import org.jspecify.annotations.Nullable;

/** Several scans as one. Where they share a key, the latest decides what becomes of it. */
public class MergedScan extends Scan {
  private final Scan[] scans;

  /** The first word of each scan's key, which settles most comparisons. */
  private final long[] heads;

  /** The scans that have a key: the one whose key is due first, and of equals the latest. */
  private final int[] waiting;

  private int count;
  private long superseded;
  private @Nullable Slice afterRival;

  /** Merges scans that run in one direction, given earliest first. */
  public MergedScan(Schema schema, boolean reverse, Scan... scans) {
    super(schema, reverse);
    this.scans = scans;
    heads = new long[this.scans.length];
    waiting = new int[this.scans.length];
  }

  /** Returns how many keys it has passed over because a later scan had them too. */
  public long superseded() {
    return superseded;
  }

  @Override
  public Scan seek(@Nullable Slice gap) {
    count = scans.length;
    for (int i = count - 1; i >= 0; i--) {
      waiting[i] = i;
      scans[i].seek(gap);
      sink(i);
    }
    return this;
  }

  @Override
  public boolean hasKey() {
    return count > 0;
  }

  @Override
  public Slice key() {
    return front().key();
  }

  @Override
  public boolean isPut() {
    return front().isPut();
  }

  @Override
  public int growth() {
    int growth = 0;
    for (int i = sharing() - 1; i >= 0; i--) {
      growth += scans[waiting[i]].growth();
    }
    return growth;
  }

  @Override
  public Values values() {
    return front().values();
  }

  @Override
  public long place() {
    return front().place();
  }

  @Override
  public void next() {
    for (int i = sharing() - 1; i >= 0; i--) {
      superseded += i > 0 ? 1 : 0;
      scans[waiting[i]].next();
      sink(i);
    }
  }

  /** Lets each scan copy, in its own fast way, the run of keys that come before any other's. */
  @Override
  public void copyTo(EntryBatch batch, @Nullable Slice limit) {
    while (batch.room() > 0 && isBefore(limit) && isPut()) {
      if (sharing() > 1) {
        batch.add(this);
        next();
      } else {
        front().copyTo(batch, count == 1 ? limit : nearer(limit));
        sink(0);
      }
    }
  }

  /** Returns the limit, or the gap before the second scan's key if that comes first. */
  private @Nullable Slice nearer(@Nullable Slice limit) {
    Scan rival = scans[waiting[1]];
    if (!rival.isBefore(limit)) {
      return limit;
    }
    if (!reverse) {
      return rival.key();
    }
    afterRival = afterRival == null ? new Slice() : afterRival;
    return afterRival.setSuccessor(rival.key());
  }

  private Scan front() {
    return scans[waiting[0]];
  }

  /** Returns how many scans are on the front key. */
  private int sharing() {
    int sharing = 1;
    while (sharing < count && compare(waiting[0], waiting[sharing]) == 0) {
      sharing++;
    }
    return sharing;
  }

  /** Puts a scan that has moved in its place among those after it, or drops it at its end. */
  private void sink(int position) {
    int moved = waiting[position];
    if (!scans[moved].hasKey()) {
      System.arraycopy(waiting, position + 1, waiting, position, --count - position);
      return;
    }
    if (count == 1) {
      return; // Alone, it need not read its key.
    }
    heads[moved] = scans[moved].key().word(0);
    int low = position;
    for (int high = count - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      int order = compare(waiting[middle], moved);
      if (order < 0 || (order == 0 && waiting[middle] > moved)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    for (int i = position; i < low; i++) {
      waiting[i] = waiting[i + 1];
    }
    waiting[low] = moved;
  }

  private int compare(int a, int b) {
    int order = Long.compare(heads[a], heads[b]);
    order = order != 0 ? order : scans[a].key().compareTo(scans[b].key());
    return reverse ? -order : order;
  }
}
