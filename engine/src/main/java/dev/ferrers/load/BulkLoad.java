package dev.ferrers.load;

import dev.ferrers.checkpoint.Checkpointer;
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
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One bulk load: entries in any order, committed all together by a rewrite. One thread uses it, but
 * any may close it, so it touches memory outside the heap only under its monitor.
 */
public final class BulkLoad implements Closeable {
  private static final int STAGED_BYTES = 32 << 10;

  /** What a load did. */
  public record Counts(long added, long duplicates, long replaced, long entries) {}

  private final Schema schema;

  private final Checkpointer checkpointer;
  private final ExternalSort sort;
  private final Consumer<BulkLoad> onClose;
  private final Function<Exception, RuntimeException> failures;
  private final Changes staged;
  private final long stagedBytes;
  private long added;

  private boolean closed;

  public BulkLoad(
      Catalog catalog,
      Checkpointer checkpointer,
      long sortBytes,
      Consumer<BulkLoad> onClose,
      Function<Exception, RuntimeException> failures) {
    this.failures = failures;
    this.checkpointer = checkpointer;
    this.onClose = onClose;
    schema = catalog.manifest().lattice().schema();

    sort = new ExternalSort(catalog, schema, sortBytes);
    staged = new Changes(schema);
    stagedBytes = Math.min(STAGED_BYTES, sortBytes);
  }

  public void add(Slice key, Slice value) {
    if (staged.end() >= stagedBytes || closed) {
      flush();
    }
    staged.put(key, value);
    value.clear();
  }

  /** Commits the entries, durably, and ends the load whether that succeeds or not. */
  public synchronized Counts commit() {
    try (this) {
      flush();
      sort.finishSorting();
      Checkpointer.Sizes sizes = checkpointer.replace(this::write);
      long duplicates = sort.duplicates();
      return new Counts(
          added, duplicates, sizes.before() + added - duplicates - sizes.after(), sizes.after());
    } catch (IOException | DamageException e) {
      throw failures.apply(e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      sort.close();
    } catch (IOException e) {
      throw failures.apply(e);
    } finally {
      onClose.accept(this);
    }
  }

  private synchronized void flush() {
    if (closed) {
      throw new IllegalStateException("the load has ended, or its index is closed");
    }
    boolean taken = false;
    try {
      sort.add(staged);
      added += staged.count();
      staged.clear();
      taken = true;
    } catch (IOException | DamageException e) {
      throw failures.apply(e);
    } finally {
      if (!taken) {
        close(); // Some entries may be lost, so the rest must never be committed.
      }
    }
  }

  private LatticeHeader write(OrderedState state, long sequence, Rewrite rewrite)
      throws IOException {
    LatticeHeader ready = state.size() == 0 ? sort.asLattice(sequence) : null;
    if (ready != null) {

      return ready;
    }
    Scan merged = new MergedScan(schema, false, state.scanRechecking(), sort.merged());
    return rewrite.write(
        writer -> {
          writer.appendAll(merged.seek(null), null, written -> {});
          return writer.finishSorted(sequence);
        });
  }
}
