package dev.ferrers.cli.repair;

import static dev.ferrers.format.Geometry.FIRST_DIAGONAL;

import dev.ferrers.Loader;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Shape;
import dev.ferrers.verify.ExaminedLayer;
import dev.ferrers.verify.UsableCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Saves what is left of the lattice or of a delta, and bounds the keys of what is not. */
final class LayerSalvage {
  private static final int ENTRIES_PER_UPDATE = 1 << 8;

  /** A null value is a remove. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Entry(byte[] key, byte @Nullable [] value) {}

  /** The ordinals from {@code start} up to {@code end}. */
  private record Run(long start, long end) {}

  private final ExaminedLayer layer;
  private final Shape shape;
  private final @Nullable UsableCells proven;
  private final List<Run> lost = new ArrayList<>();
  private final KeyRanges unprovenRanges = new KeyRanges();
  private @Nullable UsableCells unproven;
  private long provenCount;
  private long unprovenCount;

  LayerSalvage(ExaminedLayer layer) throws IOException {
    this.layer = layer;
    shape = layer.header().shape();
    proven = layer.proven();
  }

  /**
   * Adds the entries that only look sound. That comes first, so that a key which damage has turned
   * into another gives way to the proven one.
   */
  void copyUnproven(Loader<byte[], byte[]> loader, LongConsumer progress) throws IOException {
    unproven = layer.unproven();
    for (long ordinal = 0; unproven != null && ordinal < shape.entries(); ) {
      long start = ordinal;
      byte[] low = null;
      byte[] high = null;
      for (Entry entry; (entry = unprovenAt(ordinal)) != null; report(++ordinal, progress)) {
        apply(entry, loader);
        low = low == null || Arrays.compareUnsigned(entry.key(), low) < 0 ? entry.key() : low;
        high = high == null || Arrays.compareUnsigned(entry.key(), high) > 0 ? entry.key() : high;
      }
      if (ordinal > start) {
        unprovenRanges.add(low, high, ordinal - start);
        unprovenCount += ordinal - start;
      }
      report(++ordinal, progress);
    }
  }

  void copyProven(Loader<byte[], byte[]> loader, LongConsumer progress) {
    if (proven == null && unproven == null) {
      lost.add(new Run(0, shape.entries()));
      return;
    }
    for (long ordinal = 0; ordinal < shape.entries(); report(++ordinal, progress)) {
      Entry entry = read(proven, ordinal);
      if (entry != null) {
        apply(entry, loader);
        provenCount++;
      } else if (read(unproven, ordinal) == null) {
        boolean follows = !lost.isEmpty() && lost.get(lost.size() - 1).end() == ordinal;
        lost.add(new Run(follows ? lost.remove(lost.size() - 1).start() : ordinal, ordinal + 1));
      }
    }
  }

  LatticeHeader header() {
    return layer.header();
  }

  long provenCount() {
    return provenCount;
  }

  long kept() {
    return provenCount + unprovenCount;
  }

  /** Returns ranges that include their bounds. */
  List<KeyRanges.Range> unprovenRanges() {
    return unprovenRanges.merged();
  }

  /** Returns ranges that lie strictly between keys that could be read. */
  List<KeyRanges.Range> lostRanges() {
    KeyRanges ranges = new KeyRanges();
    lost.forEach(run -> bound(run, ranges));
    return ranges.merged();
  }

  private static void report(long done, LongConsumer progress) {
    if (done % ENTRIES_PER_UPDATE == 0) {
      progress.accept(done);
    }
  }

  private static void apply(Entry entry, Loader<byte[], byte[]> loader) {
    if (entry.value() == null) {
      loader.remove(entry.key());
    } else {
      loader.add(entry.key(), entry.value());
    }
  }

  private @Nullable Entry unprovenAt(long ordinal) {
    return ordinal < shape.entries() && read(proven, ordinal) == null
        ? read(unproven, ordinal)
        : null;
  }

  private static @Nullable Entry read(@Nullable UsableCells cells, long ordinal) {
    long cell = Geometry.cellOfOrdinal(ordinal);
    byte[] key = cells == null ? null : cells.key(cell);
    if (cells == null || key == null) {
      return null;
    }
    if (cells.isRemove(cell)) {
      return new Entry(key, null);
    }
    byte[] value = cells.value(cell);
    return value == null ? null : new Entry(key, value);
  }

  /** Bounds a run a diagonal at a time. */
  private void bound(Run run, KeyRanges ranges) {
    long sorted = shape.sortedEntries();
    for (long from = run.start(); from < run.end(); ) {
      int diagonal = Geometry.diagonalOfOrdinal(from);
      long head = Geometry.entriesBelow(diagonal);
      long to = Math.min(run.end(), Geometry.entriesBelow(diagonal + 1));
      byte[] low =
          run.start() > 0 && (from < sorted || from > head)
              ? keyAt(run.start() - 1)
              : from < sorted ? null : earlierHead(diagonal);
      byte[] high =
          run.end() < sorted || to < Math.min(shape.entries(), Geometry.entriesBelow(diagonal + 1))
              ? keyAt(run.end())
              : laterInColumn(diagonal, to - 1 - head);
      ranges.add(low, high, to - from);
      from = to;
    }
  }

  private byte @Nullable [] earlierHead(int diagonal) {
    byte[] key = null;
    for (int earlier = diagonal - 1; key == null && earlier >= FIRST_DIAGONAL; earlier--) {
      key = keyAt(Geometry.entriesBelow(earlier));
    }
    return key;
  }

  private byte @Nullable [] laterInColumn(int diagonal, long place) {
    byte[] key = null;
    for (int later = diagonal + 1; key == null; later++) {
      long ordinal = Geometry.entriesBelow(later) + place;
      if (ordinal >= shape.entries()) {
        break;
      }
      key = keyAt(ordinal);
    }
    return key;
  }

  private byte @Nullable [] keyAt(long ordinal) {
    if (!layer.isNumberedSurely()) {
      return null;
    }
    long cell = Geometry.cellOfOrdinal(ordinal);
    byte[] key = proven == null ? null : proven.key(cell);
    return key != null || unproven == null ? key : unproven.key(cell);
  }
}
