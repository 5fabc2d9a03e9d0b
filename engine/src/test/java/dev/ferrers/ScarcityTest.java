package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.security.Permission;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An index in a JVM that is short of heap, threads or collections. */
class ScarcityTest {
  private static final IndexOptions OPTIONS = Indexes.ASYNC.withDisk(WatchedDisk.UNSYNCED);

  @TempDir Path directory;

  @Test
  void removingARangeTakesNoHeapInProportionToIt() throws Exception {
    assertThat(run(Removals.class, "-Xmx12m")).containsExactly("1000 30000 700000 1269000 0");
  }

  static final class Removals {
    public static void main(String[] arguments) {
      IndexOptions options = OPTIONS.withWriteBufferBytes(24 << 20);
      try (LongIndex index = LongIndex.open(Path.of(arguments[0]), options)) {
        try (LongLoader loader = index.loader()) {
          for (long key = 0; key < 2_000_000; key++) {
            loader.add(key, key);
          }
          loader.commit();
        }
        for (long end : new long[] {1000, 31_000, 731_000, Long.MAX_VALUE}) {
          System.out.print(index.removeRange(KeyRange.below(end)) + " ");
        }
        System.out.println(index.size());
      }
    }
  }

  @Test
  void writersGoOnIfTheBackgroundThreadCannotStart() throws Exception {
    assumeTrue(Runtime.version().feature() < 24, "later JDKs have no way to refuse a thread");
    assertThat(run(NoThreads.class, "-Djava.security.manager=allow"))
        .containsExactly("20000 refused: true");
  }

  @SuppressWarnings("removal")
  static final class NoThreads extends SecurityManager {
    private volatile boolean refused;

    @Override
    public void checkPermission(Permission permission) {}

    @Override
    public void checkAccess(ThreadGroup group) {
      if (StackWalker.getInstance()
          .walk(
              frames ->
                  frames.anyMatch(
                      frame ->
                          frame.getClassName().startsWith("dev.ferrers.checkpoint.")
                              && frame.getMethodName().equals("wake")))) {
        refused = true;
        throw new OutOfMemoryError("unable to create native thread");
      }
    }

    public static void main(String[] arguments) {
      NoThreads manager = new NoThreads();
      try (LongIndex index =
          LongIndex.open(Path.of(arguments[0]), OPTIONS.withWriteBufferBytes(24_000))) {
        System.setSecurityManager(manager);
        for (long key = 0; key < 20_000; key++) {
          index.put(key, key);
        }
        System.out.println(index.size() + " refused: " + manager.refused);
      }
    }
  }

  @Test
  void writersGoOnIfTheBackgroundThreadDies() throws Exception {
    assumeTrue(Runtime.version().feature() < 20, "later JDKs have no way to stop a thread");
    assertThat(run(StoppedThreads.class)).containsExactly("20000 stopped: true");
  }

  static final class StoppedThreads {
    @SuppressWarnings({"deprecation", "removal"})
    public static void main(String[] arguments) throws InterruptedException {
      boolean stopped = false;
      try (LongIndex index =
          LongIndex.open(Path.of(arguments[0]), OPTIONS.withWriteBufferBytes(24_000))) {
        for (long key = 0; key < 20_000; key++) {
          index.put(key, key);
          if (key == 1500) {
            index.checkpoint();
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
              if (thread.getName().startsWith("ferrers")) {
                Threads.await(
                    "it is idle",
                    () ->
                        thread.getState() == Thread.State.TIMED_WAITING
                            || thread.getState() == Thread.State.WAITING);
                thread.stop();
                thread.join();
                stopped = true;
              }
            }
          }
        }
        System.out.println(index.size() + " stopped: " + stopped);
      }
    }
  }

  @Test
  void iteratorsThatNobodyFinishesHoldOnlyAFewOldStates() throws Exception {
    assumeTrue(Held.isObservable());
    List<String> lines = run(Iterators.class, "-Xmx1g", "-Xmn768m");

    assertThat(Integer.parseInt(lines.get(0))).as("lattices mapped").isBetween(2, 10);
    assertThat(lines.get(1)).as("an iterator in use").isEqualTo("20000");
  }

  static final class Iterators {
    public static void main(String[] arguments) {
      Path path = Path.of(arguments[0]);
      try (LongIndex index =
          LongIndex.open(path, OPTIONS.withCheckpointStrategy(CheckpointStrategy.REWRITE))) {
        Indexes.loadTens(index, 20_000);
        Iterator<Long> inUse = index.asMap().keySet().iterator();
        int most = 0;
        for (long key = 1; key < 600; key += 10) {
          index.put(key, index.asMap().keySet().stream().findFirst().orElseThrow());
          index.checkpoint();
          most = Math.max(most, Held.mappings(path).size());
        }
        int seen = 0;
        while (inUse.hasNext() && inUse.next() % 10 == 0) {
          seen++;
        }
        System.out.println(most + "\n" + seen);
      }
    }
  }

  private List<String> run(Class<?> main, String... flags) throws Exception {
    return ChildJvm.output(ChildJvm.of(List.of(flags), main.getName(), directory.toString()));
  }
}
