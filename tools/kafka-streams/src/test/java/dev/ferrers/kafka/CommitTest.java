package dev.ferrers.kafka;

import static dev.ferrers.kafka.Task.CHANGELOG;
import static dev.ferrers.kafka.Task.EXACTLY_ONCE;
import static dev.ferrers.kafka.Task.TRANSACTIONAL;
import static dev.ferrers.kafka.Task.drain;
import static dev.ferrers.kafka.Task.key;
import static dev.ferrers.kafka.Task.logged;
import static dev.ferrers.kafka.Task.utf8;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.apache.kafka.streams.DslStoreFormat.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a store keeps of its writes and offsets, through commits, restores and kills. */
class CommitTest {
  private static final KeyValueBytesStoreSupplier STORE = FerrersStores.keyValueStore("s", PLAIN);
  private static final WindowBytesStoreSupplier JOIN =
      FerrersStores.windowStore("j", Duration.ofMinutes(2), Duration.ofSeconds(1), true, PLAIN);

  @TempDir Path root;

  @Test
  void aKillLeavesATransactionalStoreAtItsLastCommit() throws IOException {
    try (Task task = new Task(killedAfterUncommittedWrites(TRANSACTIONAL), TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(drain(store.all())).containsExactly("a=1", "b=1");
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(41);
      assertThat(store.getPosition()).isEqualTo(at(7));
    }
  }

  @Test
  void exactlyOnceNeverSeesWritesThatWentStraightToDiskAndWereNotCommitted() throws IOException {
    try (Task task = new Task(killedAfterUncommittedWrites(EXACTLY_ONCE), TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(drain(store.all())).isEmpty();
      assertThat(store.committedOffset(CHANGELOG)).isNull();
    }
  }

  @Test
  void atLeastOnceKeepsItsEntriesAndTheOffsetBehindThem() throws IOException {
    try (Task task = new Task(killedAfterUncommittedWrites(Map.of()), Map.of())) {
      var store = task.open(STORE);
      assertThat(drain(store.all())).containsExactly("a=2", "c=2");
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(41);
    }
  }

  @Test
  void closingDropsATransaction() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      task.open(STORE).put(key("a"), utf8("1"));
    }
    try (Task task = new Task(root, TRANSACTIONAL)) {
      assertThat(drain(task.open(STORE).all())).isEmpty();
    }
  }

  @Test
  void aCommitWithoutOffsetsWithdrawsThem() throws IOException {
    try (Task task = new Task(root, Map.of())) {
      var store = task.open(STORE);
      store.commit(Map.of(CHANGELOG, 5L));
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(5);
      store.commit(Map.of());
    }
    try (Task task = new Task(root, Map.of())) {
      assertThat(task.open(STORE).committedOffset(CHANGELOG)).isNull();
    }
  }

  @Test
  void theCommitOfACorruptTaskKeepsNothingOfItsTransaction() throws IOException {
    try (Task task = new Task(root.resolve("live"), TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(store.committedOffset(CHANGELOG)).isNull();
      store.put(key("a"), utf8("1"));
      store.commit(Map.of(CHANGELOG, 0L));
      store.put(key("aborted"), utf8("2"));
      store.commit(Map.of());
      assertThat(drain(store.readOnly(READ_COMMITTED).all())).containsExactly("a=1");
      task.killedInto(root.resolve("killed"));
    }
    try (Task task = new Task(root.resolve("killed"), TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(store.committedOffset(CHANGELOG)).isNull();
      assertThat(drain(store.all())).isEmpty();
    }
  }

  @Test
  void theOffsetsOfAnotherStoresCheckpointFileAreNotBelieved() throws IOException {
    Path checkpoint = Files.writeString(root.resolve(".checkpoint"), "0\n1\nchangelog 0 99\n");
    try (Task task = new Task(root, Map.of())) {
      var store = task.open(STORE);
      store.commit(Map.of(CHANGELOG, 99L));
      assertThat(store.committedOffset(CHANGELOG)).isNull();
      Files.delete(checkpoint);
      store.commit(Map.of(CHANGELOG, 3L));
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(3);
    }
  }

  @Test
  void aTransactionTooLargeForABatchCommitsWhole() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      store.put(key("gone"), utf8("1"));
      store.commit(Map.of(CHANGELOG, 0L));
      store.delete(key("gone"));
      for (int i = 0; i < 40; i++) {
        store.put(key("k" + i), ByteBuffer.allocate(1 << 20).putInt(i).array());
      }
      assertThat(store.approximateNumUncommittedBytes()).isGreaterThan(BulkWrites.MAX_BATCH_BYTES);
      store.commit(Map.of(CHANGELOG, 41L));
      assertThat(store.approximateNumUncommittedBytes()).isZero();
    }
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(store.approximateNumEntries()).isEqualTo(40);
      assertThat(ByteBuffer.wrap(store.get(key("k39"))).getInt()).isEqualTo(39);
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(41);
    }
  }

  @Test
  void aLongRestoreIsSeenByReadsAndKeptByCommits() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      restoreCounts(task, store, 0);
      assertThat(store.readOnly(READ_COMMITTED).get(key("k1"))).isEqualTo(utf8("20001"));
      assertThat(store.get(key("k0"))).isNull();
      restoreCounts(task, store, 30_000);
      store.commit(Map.of(CHANGELOG, 59_999L));
    }
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      assertThat(store.get(key("k1"))).isEqualTo(utf8("40001"));
      assertThat(store.approximateNumEntries()).isEqualTo(19_980);
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(59_999);
    }
  }

  @Test
  void queriesSeeATransactionOnlyAtTheUncommittedLevel() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      task.processing(1);
      store.put(key("a"), utf8("1"));
      store.commit(Map.of(CHANGELOG, 0L));
      task.processing(2);
      store.put(key("a"), utf8("2"));

      assertThat(queryA(store, 2, READ_UNCOMMITTED).getResult()).isEqualTo(utf8("2"));
      assertThat(queryA(store, 1, READ_COMMITTED).getResult()).isEqualTo(utf8("1"));
      assertThat(queryA(store, 1, READ_COMMITTED).getPosition()).isEqualTo(at(1));
      assertThat(queryA(store, 2, READ_COMMITTED).getFailureReason())
          .isEqualTo(FailureReason.NOT_UP_TO_BOUND);
    }
  }

  @Test
  void anotherThreadSeesOnlyWholeTransactions() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(STORE);
      var writer =
          CompletableFuture.runAsync(
              () -> {
                for (long round = 0; round < 500; round++) {
                  for (int i = 0; i < 20; i++) {
                    store.put(key("k" + i), utf8("" + round));
                  }
                  store.commit(Map.of(CHANGELOG, round));
                }
              });
      do {
        List<String> seen = drain(store.readOnly(READ_COMMITTED).all());
        assertThat(seen.size()).isIn(0, 20);
        assertThat(seen.stream().map(entry -> entry.substring(entry.indexOf('='))).distinct())
            .hasSizeLessThan(2);
      } while (!writer.isDone());
      writer.join();
    }
  }

  @Test
  void duplicatesSurviveRestartsAndAreNotDoubledByAReplay() throws IOException {
    // Each process that wrote the changelog counted its duplicates from 1.
    byte[] first = ByteBuffer.allocate(13).put(utf8("k")).putLong(5).putInt(1).array();
    var changelog = List.of(logged(0, first, utf8("a")), logged(2, first, utf8("b")));
    for (int start = 0; start < 2; start++) {
      try (Task task = new Task(root, TRANSACTIONAL)) {
        task.restore(task.open(JOIN), changelog);
      }
    }
    for (String value : List.of("c", "d")) {
      try (Task task = new Task(root, TRANSACTIONAL)) {
        var store = task.open(JOIN);
        if (store.committedOffset(CHANGELOG) == null) {
          task.restore(store, changelog);
        }
        store.put(key("k"), utf8(value), 5);
        store.commit(Map.of(CHANGELOG, 9L));
      }
    }
    try (Task task = new Task(root, TRANSACTIONAL)) {
      assertThat(drain(task.open(JOIN).fetch(key("k"), 0, 9)))
          .containsExactly("5=a", "5=b", "5=c", "5=d");
    }
  }

  @Test
  void aTransactionThatIsDroppedExpiresNothing() throws IOException {
    try (Task task = new Task(root, TRANSACTIONAL)) {
      var store = task.open(JOIN);
      store.put(key("k"), utf8("old"), 5);
      store.commit(Map.of(CHANGELOG, 0L));
      store.put(key("k"), utf8("new"), 3_600_000);
      assertThat(store.fetch(key("k"), 5)).isNull();
      assertThat(store.readOnly(READ_COMMITTED).fetch(key("k"), 5)).isEqualTo(utf8("old"));
    }
    try (Task task = new Task(root, TRANSACTIONAL)) {
      assertThat(task.open(JOIN).fetch(key("k"), 5)).isEqualTo(utf8("old"));
    }
  }

  private Path killedAfterUncommittedWrites(Map<String, Object> settings) throws IOException {
    try (Task task = new Task(root.resolve("live"), settings)) {
      var store = task.open(STORE);
      task.processing(7);
      store.put(key("a"), utf8("1"));
      store.put(key("b"), utf8("1"));
      store.commit(Map.of(CHANGELOG, 41L));
      task.processing(8);
      store.put(key("a"), utf8("2"));
      store.delete(key("b"));
      store.put(key("c"), utf8("2"));
      return task.killedInto(root.resolve("killed"));
    }
  }

  /** Restores 30,000 records of 20,000 keys. One key in a thousand is deleted. */
  private static void restoreCounts(Task task, StateStore store, int from) {
    for (int batch = from; batch < from + 30_000; batch += 1000) {
      List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
      for (int i = batch; i < batch + 1000; i++) {
        boolean deleted = i >= 10_000 && i % 1000 == 0;
        records.add(logged(i, utf8("k" + i % 20_000), deleted ? null : utf8("" + i)));
      }
      task.restore(store, records);
    }
  }

  private static QueryResult<byte[]> queryA(StateStore store, long bound, IsolationLevel level) {
    return store.query(
        KeyQuery.withKey(key("a")), PositionBound.at(at(bound)), new QueryConfig(false, level));
  }

  private static Position at(long offset) {
    return Position.emptyPosition().withComponent("input", 0, offset);
  }
}
