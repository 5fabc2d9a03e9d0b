package dev.ferrers.bench.part;

import dev.ferrers.Durability;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.CommitBenchmark;
import dev.ferrers.bench.workload.Condition;
import dev.ferrers.bench.workload.LoadBenchmark;
import dev.ferrers.bench.workload.ReadBenchmark;
import dev.ferrers.bench.workload.WriteBenchmark;

/** The workloads of {@link Basics}. */
enum Row implements Workload {
  GET("get, present key"),
  GET_CHANGED("get after 200 changes in place"),
  GET_BUFFERED("get, 5% of changes pending"),
  GET_ABSENT("get, absent key"),
  GET_ALL("getAll of 256 keys, per key"),
  SCAN("full scan, per entry"),
  SEEK("seek and read 100 entries"),
  LOAD("bulk load, sorted, per entry"),
  PUT("put, ASYNC, sustained"),
  BATCH("durable batches of 1,000, per entry"),
  COMMIT("durable single commits, 1 thread"),
  COMMIT_8("durable single commits, 8 threads"),
  MIXED("half gets and half puts, sustained"),
  READERS("gets of two threads over one"),
  RANK("rank, in gets"),
  KEY_AT("keyAt, in gets"),
  LATENCY("put latency");

  private static final int SHOTS = 3;

  private final String title;

  Row(String title) {
    this.title = title;
  }

  @Override
  public String title() {
    return title;
  }

  /**
   * Says whether the row is a time to set beside the peers'. The others have tables of their own.
   */
  boolean isContested() {
    return compareTo(READERS) < 0;
  }

  @Override
  public boolean appliesTo(StoreKind kind) {
    return switch (this) {
      case GET, GET_ABSENT, SCAN, SEEK, LOAD, READERS -> true;
      case RANK, KEY_AT -> kind == StoreKind.FERRERS;
      default -> kind != StoreKind.ARRAY;
    };
  }

  @Override
  public Job job(Settings settings) {
    return switch (this) {
      case GET -> read(settings, "get");
      case GET_CHANGED -> read(settings, "get").with("condition", Condition.CHANGED_IN_PLACE);
      case GET_BUFFERED -> read(settings, "get").with("condition", Condition.PENDING);
      case GET_ABSENT -> read(settings, "getAbsent");
      case GET_ALL -> read(settings, "getAll");
      case SCAN -> read(settings, "scan");
      case SEEK -> read(settings, "seek");
      case READERS -> read(settings, "get").threads(2);
      case RANK -> read(settings, "rank");
      case KEY_AT -> read(settings, "keyAt");
      case LOAD -> new Job(settings, LoadBenchmark.class, "load").shots(SHOTS);
      case COMMIT -> new Job(settings, CommitBenchmark.class, "commit").repeated(settings.seconds);
      case COMMIT_8 -> COMMIT.job(settings).threads(8);
      case PUT -> write(settings, "put");
      case BATCH -> write(settings, "batches").with("durability", Durability.SYNC);
      case MIXED -> write(settings, "mixed");
      case LATENCY -> write(settings, "latency").shots(1);
    };
  }

  static Job read(Settings settings, String method) {
    return new Job(settings, ReadBenchmark.class, method).repeated(settings.seconds);
  }

  private static Job write(Settings settings, String method) {
    return new Job(settings, WriteBenchmark.class, method)
        .shots(SHOTS)
        .with("peerSeconds", settings.peerSeconds);
  }
}
