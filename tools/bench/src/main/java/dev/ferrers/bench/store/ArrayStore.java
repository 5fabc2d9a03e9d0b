package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Longs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The floor: a mapped, sorted array of keys and values with no checksums, no changes and no safe
 * close. A search bisects fence keys, interpolates between two of them, and walks from there.
 */
final class ArrayStore implements Store {
  private static final int ENTRIES_PER_FENCE = 256;

  private final Path file;

  ArrayStore(Path folder) {
    file = folder.resolve("array");
  }

  @Override
  public void load(Dataset data) throws IOException {
    Longs.write(
        file, 2 * data.size(), i -> i % 2 == 0 ? data.key(i / 2) : Entries.value(data.key(i / 2)));
  }

  @Override
  public Reader reader() {
    try {
      return new ArrayReader(Longs.map(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void put(long key, long value) {
    throw new UnsupportedOperationException("a bare array cannot change");
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    throw new UnsupportedOperationException("a bare array cannot change");
  }

  @Override
  public void remove(long key) {
    throw new UnsupportedOperationException("a bare array cannot change");
  }

  @Override
  public void checkpoint() {}

  @Override
  public void close() {}

  private static final class ArrayReader implements Reader {
    private final LongBuffer words;
    private final int size;
    private final long[] fences;

    ArrayReader(LongBuffer words) {
      this.words = words;
      size = words.limit() / 2;
      fences = new long[(size - 1) / ENTRIES_PER_FENCE + 2];
      Arrays.setAll(fences, i -> words.get(2 * Math.min(size - 1, i * ENTRIES_PER_FENCE)));
    }

    @Override
    public long get(long key) {
      int rank = search(key);
      return rank < size && words.get(2 * rank) == key ? words.get(2 * rank + 1) : ABSENT;
    }

    @Override
    public long scan(long from, int limit) {
      int first = search(from);
      int end = first + Math.min(limit, size - first);
      long sum = 0;
      for (int i = 2 * first; i < 2 * end; i += 2) {
        sum += Entries.checksum(words.get(i), words.get(i + 1));
      }
      return sum;
    }

    @Override
    public long floor(long key) {
      int rank = search(key);
      return rank < size && words.get(2 * rank) == key ? key : words.get(2 * rank - 2);
    }

    @Override
    public long first() {
      return words.get(0);
    }

    private int search(long key) {
      int fence = 0;
      for (int span = fences.length - 1; span > 1; span -= span / 2) {
        fence = fences[fence + span / 2] <= key ? fence + span / 2 : fence;
      }
      double share = ((double) key - fences[fence]) / (1.0 + fences[fence + 1] - fences[fence]);
      int offset = (int) (Math.max(0, Math.min(1, share)) * ENTRIES_PER_FENCE);
      int rank = Math.min(size, fence * ENTRIES_PER_FENCE + offset);
      while (rank > 0 && words.get(2 * rank - 2) >= key) {
        rank--;
      }
      while (rank < size && words.get(2 * rank) < key) {
        rank++;
      }
      return rank;
    }
  }
}
