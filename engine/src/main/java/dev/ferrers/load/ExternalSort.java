package dev.ferrers.load;

import dev.ferrers.buffer.ChangeStore;
import dev.ferrers.buffer.SortedChanges;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.Changes;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.LatticeScan;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Delta;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts more entries than memory holds. Each sorted run is a lattice file, or with removes a delta,
 * that no manifest names, so runs are checksummed, and a crash leaves only leftovers. Input that
 * arrives in order goes straight to the first run, which can then become the index's lattice as it
 * is. Not thread-safe.
 */
final class ExternalSort implements Closeable {
  private final Catalog catalog;
  private final Schema schema;
  private final SortMemory memory;
  private final Slice key = new Slice();
  private final Slice value = new Slice();
  private final Slice lastKey = new Slice();
  private final List<FileName> files = new ArrayList<>();
  private final List<LatticeFile> runs = new ArrayList<>();
  private ChangeStore area;
  private @Nullable SortedChanges sorted;
  private @Nullable MergedScan merged;
  private long duplicates;
  private long counted;
  private boolean removes;
  private boolean ascending = true;
  private @Nullable LatticeWriter writer;

  ExternalSort(Catalog catalog, Schema schema, SortMemory memory) {
    this.catalog = catalog;
    this.schema = schema;
    this.memory = memory;
    area = new ChangeStore(schema, NativeMemory::allocate);
  }

  void add(Changes entries) throws IOException {
    if (entries.count() == 0) {
      return;
    }
    ascending = ascending && continuesAscent(entries);
    if (ascending) {
      (writer == null ? startRun() : writer).append(entries);
      return;
    }
    finishRun();
    for (int at = 0; at < entries.end(); at = entries.next(at)) {
      area.reserve(
          ChangeStore.bytes(entries.key(at, key).length(), entries.value(at, value).length()));
      area.append(key, entries.isPut(at) ? value : null, ChangeStore.NONE);
      removes |= !entries.isPut(at);
    }
    value.clear();
    count(area.capacity());
    if (memory.isFull(area.bytes() + (long) area.count() * SortedChanges.BYTES_PER_CHANGE)) {
      try (SortedChanges full = finishSorting()) {
        LatticeWriter run = startRun();
        run.skipSyncs();
        run.appendAll(full.scan(unused -> false).seek(null), null, written -> {});
      }
      finishRun();
      area.free();
      count(0);
      area = new ChangeStore(schema, NativeMemory::allocate);
      removes = false;
    }
  }

  /** Does the sorting that is left, which needs no lock. */
  SortedChanges finishSorting() {
    sorted = new SortedChanges(schema, area, area.count());
    duplicates += area.count() - sorted.count();
    return sorted;
  }

  /** Returns how many entries gave way to later ones, once the merge has been read. */
  long duplicates() {
    return duplicates + (merged == null ? 0 : merged.superseded());
  }

  /** If all the input came in order, finishes it as a synced lattice, which is the caller's. */
  @Nullable LatticeHeader asLattice(long sequence) throws IOException {
    if (writer == null) {
      return null;
    }
    LatticeHeader header = writer.finishSorted(sequence);
    writer.sync();
    closeWriter();
    files.clear();
    return header;
  }

  /** Returns the distinct entries in key order, the last of each key. */
  Scan merged() throws IOException {
    finishRun();
    Scan[] scans = new Scan[runs.size() + 1];
    Scan last = Objects.requireNonNull(sorted).scan(unused -> false);
    Arrays.setAll(scans, i -> i < runs.size() ? scan(runs.get(i)) : last);
    merged = new MergedScan(schema, false, scans);
    return merged;
  }

  @Override
  public void close() throws IOException {
    if (sorted != null) {
      sorted.close();
    }
    area.free();
    count(0);
    runs.forEach(LatticeFile::release);
    runs.clear();
    try {
      closeWriter();
    } finally {
      files.forEach(catalog.directory()::discard);
      files.clear();
    }
  }

  private boolean continuesAscent(Changes entries) {
    if (!entries.isPut(0) || (writer != null && lastKey.compareTo(entries.key(0, key)) >= 0)) {
      return false;
    }
    int last = 0;
    for (int at = entries.next(0); at < entries.end(); last = at, at = entries.next(at)) {
      if (!entries.isPut(at) || entries.compareKeys(last, at) >= 0) {
        return false;
      }
    }
    lastKey.set(entries.key(last, key));
    return true;
  }

  private LatticeWriter startRun() throws IOException {
    FileId id = catalog.newFile();
    files.add(removes ? FileName.delta(id.number()) : FileName.lattice(id.number()));
    LatticeWriter started =
        removes
            ? LatticeWriter.ofDelta(catalog.directory(), id, schema, 0)
            : new LatticeWriter(catalog.directory(), id, schema);
    writer = started;
    if (removes) {
      started.skipCounting();
    }
    return started;
  }

  private void finishRun() throws IOException {
    if (writer != null) {
      LatticeHeader header = writer.finishSorted(0);
      closeWriter();
      runs.add(LatticeOpener.open(catalog.directory(), header, null));
    }
  }

  private static Scan scan(LatticeFile run) {
    return run.header().extras().isDelta()
        ? new Delta(run).scanRechecking()
        : new LatticeScan(run.search(), false);
  }

  private void count(long bytes) {
    memory.account().add(bytes - counted);
    counted = bytes;
  }

  private void closeWriter() throws IOException {
    LatticeWriter open = writer;
    writer = null;
    if (open != null) {
      open.close();
    }
  }
}
