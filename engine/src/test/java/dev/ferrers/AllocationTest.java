package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Account;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Counts the heap bytes of many calls. An object takes 16 or more, so under one byte a call leaves
 * room only for what is rare, such as a longer log.
 */
class AllocationTest {
  private static final int CALLS = 20_000;

  @TempDir Path directory;
  private LongIndex index;
  private Object kept;
  private long sum;

  @BeforeEach
  void openAnUnsortedLatticeWithPendingChanges() {
    index = LongIndex.open(directory, Indexes.IN_PLACE.withWriteBufferBytes(64 << 20));
    Indexes.loadTens(index, 4 * CALLS);
    for (long key = 5; key < 800_000; key += 8000) {
      index.put(key, key);
    }
    index.checkpoint();
    for (long key = 0; key < 800_000; key += 700) {
      index.batch().remove(key).put(key + 1, 1).commit();
    }
  }

  @AfterEach
  void closeWithoutACheckpointInPlace() {
    index.compact();
    index.close();
  }

  @Test
  void theCounterNoticesAnAllocation() {
    assertThat(bytesPerCall(i -> kept = new long[1])).isGreaterThanOrEqualTo(16);
    assertThat(kept).isNotNull();
  }

  @Test
  void getsAllocateNothing() {
    long[] keys = LongStream.range(0, 8).map(i -> i * 77_775).toArray();
    long[] values = new long[keys.length];
    assertThat(bytesPerCall(i -> index.getOrDefault(i * 5, 0))).isLessThan(1);
    assertThat(bytesPerCall(i -> index.containsKey(i * 5))).isLessThan(1);
    assertThat(bytesPerCall(i -> index.getAll(keys, values, 0))).isLessThan(1);
  }

  @Test
  void putsAndRemovesAllocateNothing() {
    assertThat(bytesPerCall(i -> index.put(i * 7, i))).isLessThan(1);
    assertThat(bytesPerCall(i -> index.compareAndSet(i * 7, i, 0))).isLessThan(1);
    assertThat(bytesPerCall(i -> index.remove(i * 7))).isLessThan(1);
  }

  @Test
  void aWriteBufferGrowsWithAlmostNoHeap() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    WriteBuffer buffer = new WriteBuffer(Schema.LONGS, new Account(null));
    Slice key = new Slice().setLong(0);
    buffer.add(key, key);
    int changes = 50 * CALLS;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < changes; i++) {
      buffer.add(key.setLong(i), key);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    buffer.release();
    assertThat(bytes).isLessThan(changes / 20);
  }

  @Test
  void cursorStepsAllocateNothing() {
    try (LongCursor up = index.cursor();
        LongCursor down = index.reverseCursor(KeyRange.all())) {
      assertThat(bytesPerCall(i -> sum += up.next() ? up.key() + up.value() : 0)).isLessThan(1);
      assertThat(bytesPerCall(i -> down.next())).isLessThan(1);
      assertThat(up.key()).isGreaterThan(down.key());
      assertThat(sum).isPositive();
    }
  }

  /** Returns the least of three rounds, as the first also loads classes and checks blocks. */
  static double bytesPerCall(LongConsumer call) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (long first = 0; first < 3L * CALLS; first += CALLS) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (long i = first; i < first + CALLS; i++) {
        call.accept(i);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return (double) least / CALLS;
  }
}
