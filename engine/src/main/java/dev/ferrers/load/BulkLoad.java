package dev.ferrers.load;

import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.checkpoint.BulkChange;
import dev.ferrers.checkpoint.Rewrite;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.Changes;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.OrderedState;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One bulk load: changes in any order, committed all together. A few go through the log, more into
 * a delta, and many into a new lattice. One thread uses it, but any may close it, so it touches
 * memory outside the heap only under its lock.
 */
public final class BulkLoad implements BulkChange, Closeable {
  private static final int STAGED_BYTES = 128 << 10;

  /** What a load did. */
  public record Counts(long added, long duplicates, long replaced, long entries) {}

  private final Schema schema;
  private final LoadTarget target;
  private final ExternalSort sort;
  private final Changes staged;
  private final long stagedBytes;
  private final ReentrantLock lock = new ReentrantLock();
  private long sorted;
  private long duplicates;
  private long replaced;
  private long entries;
  private boolean closed;

  public BulkLoad(LoadTarget target, Catalog catalog, SortMemory memory) {
    this.target = target;
    schema = catalog.manifest().lattice().schema();
    sort = new ExternalSort(catalog, schema, memory);
    staged = new Changes(schema);
    stagedBytes = Math.min(STAGED_BYTES, memory.limit() / 4);
  }

  /** Adds a put, or for a null value a remove. */
  public void add(Slice key, @Nullable Slice value) {
    if (staged.end() >= stagedBytes || closed) {
      flush();
    }
    if (value == null) {
      staged.remove(key);
    } else {
      staged.put(key, value);
      value.clear();
    }
  }

  /** Commits the changes, durably, and ends the load whether that succeeds or not. */
  public Counts commit() {
    lock.lock();
    try (this) {
      long added = sorted + staged.count();
      if (sorted == 0 && !closed && (added == 0 || !target.isTrivial())) {
        target.commit(staged, this::countStaged);
      } else {
        flush();
        sort.finishSorting();
        entries = target.commit(this);
        duplicates = sort.duplicates();
      }
      return new Counts(added, duplicates, replaced, entries);
    } catch (IOException | DamageException e) {
      throw target.translate(e);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      sort.close();
    } catch (IOException e) {
      throw target.translate(e);
    } finally {
      lock.unlock();
      target.forget(this);
    }
  }

  @Override
  public long count(OrderedState state) {
    return sorted;
  }

  @Override
  public void writeChanges(OrderedState state, LatticeWriter delta) throws IOException {
    for (Scan scan = sort.merged().seek(null); scan.hasKey(); scan.next()) {
      int present = state.contains(scan.key()) ? 1 : 0;
      replaced += present;
      delta.appendChange(
          scan.key(), scan.isPut() ? scan.value() : null, (scan.isPut() ? 1 : 0) - present);
    }
  }

  @Override
  public LatticeHeader writeLattice(OrderedState state, long sequence, Rewrite rewrite)
      throws IOException {
    LatticeHeader ready = state.size() == 0 ? sort.asLattice(sequence) : null;
    if (ready != null) {
      return ready;
    }
    MergedScan merged = new MergedScan(schema, false, state.scanRechecking(), sort.merged());
    return rewrite.write(
        writer -> {
          writer.appendAll(merged.seek(null), null, written -> {});
          replaced = merged.superseded();
          return writer.finishSorted(sequence);
        });
  }

  private void countStaged(OrderedState state) {
    Map<Slice, Boolean> isPut = new TreeMap<>();
    for (int at = 0; at < staged.end(); at = staged.next(at)) {
      isPut.put(staged.key(at, new Slice()), staged.isPut(at));
    }
    duplicates = (long) staged.count() - isPut.size();
    replaced = isPut.keySet().stream().filter(state::contains).count();
    entries = state.size() - replaced + Collections.frequency(isPut.values(), true);
  }

  private void flush() {
    boolean taken = false;
    lock.lock();
    try {
      if (closed) {
        throw new IllegalStateException("the load has ended, or its index is closed");
      }
      sort.add(staged);
      sorted += staged.count();
      staged.clear();
      taken = true;
    } catch (IOException | DamageException e) {
      throw target.translate(e);
    } finally {
      lock.unlock();
      if (!taken) {
        close(); // Some changes may be lost, so the rest must never be committed.
      }
    }
  }
}
