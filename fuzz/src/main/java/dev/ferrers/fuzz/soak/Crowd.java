package dev.ferrers.fuzz.soak;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.Batch;
import dev.ferrers.Codecs;
import dev.ferrers.Durability;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.Loader;
import dev.ferrers.MemoryBudget;
import dev.ferrers.Snapshot;
import dev.ferrers.fuzz.disk.HiddenOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Three writers and a reader of snapshots on one index, whose small buffer keeps it merging. */
public final class Crowd implements AutoCloseable {
  private static final int WRITER_PAUSE_MILLIS = 20;
  private static final int SNAPSHOT_MILLIS = 2000;

  private final Index<String, byte[]> index;
  private final ObjLongConsumer<Lane> acknowledged;
  private final List<CompletableFuture<Void>> threads = new ArrayList<>();
  private volatile boolean stopped;

  Crowd(Path directory, long seed, ObjLongConsumer<Lane> acknowledged) {
    this.acknowledged = acknowledged;
    IndexOptions options =
        IndexOptions.defaults()
            .withDurability(seed % 4 == 3 ? Durability.SYNC : Durability.ASYNC)
            .withWriteBufferBytes(24 << 10)
            .withMemory(MemoryBudget.ofBytes(8 << 20));
    index =
        Index.open(
            directory, Codecs.text(), Codecs.bytes(), HiddenOptions.withQuickBytes(options, 0));
    SplittableRandom random = new SplittableRandom(seed);
    repeat(this::write, random.split());
    repeat(this::transact, random.split());
    repeat(this::transact, random.split());
    repeat(this::read, random.split());
  }

  /** Works on a directory from a seed until it is killed, and prints each commit that returns. */
  public static void main(String[] args) {
    try (Crowd crowd =
        new Crowd(
            Path.of(args[0]),
            Long.parseLong(args[1]),
            (lane, number) -> System.out.print(lane + " " + number + "\n"))) {
      while (!System.out.checkError()) {
        crowd.requireWell();
        pause(100);
      }
    }
  }

  static void pause(long millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
  }

  /** Throws what has ended any thread. */
  void requireWell() {
    threads.forEach(thread -> thread.getNow(null));
  }

  @Override
  public void close() {
    stopped = true;
    try (index) {
      threads.forEach(CompletableFuture::join);
    }
  }

  private void repeat(Consumer<SplittableRandom> step, SplittableRandom random) {
    Runnable loop =
        () -> {
          while (!stopped) {
            step.accept(random);
            pause(random.nextInt(WRITER_PAUSE_MILLIS));
          }
        };
    threads.add(CompletableFuture.runAsync(loop, work -> new Thread(work).start()));
  }

  private void write(SplittableRandom random) {
    long number;
    if (random.nextInt(50) == 0) {
      try (Loader<String, byte[]> loader = index.loader()) {
        number = Lane.PLAIN.next(index, loader::add, loader::remove);
        loader.commit();
      }
    } else {
      Batch<String, byte[]> batch = index.batch();
      number = Lane.PLAIN.next(index, batch::put, batch::remove);
      batch.commit();
    }
    acknowledged.accept(Lane.PLAIN, number);
    if (random.nextInt(2000) == 0) {
      index.checkpoint();
    }
  }

  private void transact(SplittableRandom random) {
    long number = index.transact(t -> Lane.CONTENDED.next(t, t::put, t::remove));
    require(Lane.CONTENDED.commits(index) >= number, "a commit is not seen when it returns");
    acknowledged.accept(Lane.CONTENDED, number);
  }

  /** Asking for ranks has the next delta counted, so only some readings do. */
  private void read(SplittableRandom random) {
    try (Snapshot<String, byte[]> snapshot = index.snapshot()) {
      pause(random.nextInt(SNAPSHOT_MILLIS));
      (random.nextBoolean() ? Lane.PLAIN : Lane.CONTENDED).check(snapshot, random.nextBoolean());
    }
  }
}
