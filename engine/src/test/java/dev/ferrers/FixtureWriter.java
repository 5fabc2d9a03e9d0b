package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Writes a fixture in the current format. Its listing comes from a TreeMap, not from the index. */
final class FixtureWriter {
  private static final int SECTOR_BYTES = 512;
  private static final List<String> WORDS = List.of("", "a", "north", "été", "北");

  private final Fixture fixture;
  private final Path scratch;
  private final Path target;
  private final Random random = new Random(1);
  private final NavigableMap<Object, Object> model;
  private final IndexOptions options;

  FixtureWriter(Fixture fixture, Path scratch, Path target) {
    this.fixture = fixture;
    this.scratch = scratch;
    this.target = target;
    model = new TreeMap<>(FixtureWriter::compare);
    options =
        IndexOptions.defaults()
            .withCheckpointStrategy(CheckpointStrategy.IN_PLACE)
            .withIndexId(new Random(fixture.name().hashCode()).nextLong());
  }

  /** Writes the index, and returns its listing. */
  List<String> write() throws IOException {
    switch (fixture) {
      case EMPTY -> fixture.open(target, options).close();
      case SORTED, UNSORTED -> writeLongs();
      case SET -> writeSet();
      case WIDE -> writeWide();
      case UNREPLAYED_LOG -> writeLogs();
      case HALF_APPLIED ->
          writeHalfApplied(index -> loadLongs(index, 400), index -> changeLongs(index, 60));
      case TEXT -> writeText();
      case TEXT_IN_PLACE -> writeTextInPlace();
      case HEX_LOG -> writeHexLog();
      case TEXT_HALF_APPLIED ->
          writeHalfApplied(
              index -> load(index, 300, () -> Map.entry(somePath(), true)),
              index -> change(index, 60, () -> Map.entry(somePath(), true)));
      case DELTAS -> writeDeltas(() -> Map.entry(someLong(), someLong()));
      case TEXT_DELTAS -> writeDeltas(() -> Map.entry(somePath(), someWord().repeat(28)));
    }
    return model.entrySet().stream().map(Fixture::line).toList();
  }

  private void writeLongs() {
    try (Index<Object, Object> index = fixture.open(target, options)) {
      loadLongs(index, 600);
      if (fixture == Fixture.UNSORTED) {
        changeLongs(index, 60);
        index.compact(CompactionPlan.untilSorted().withSteps(40));
      }
    }
  }

  private void writeSet() {
    try (Index<Object, Object> index = fixture.open(target, options)) {
      WORDS.forEach(word -> put(index, Map.of(word, true)));
    }
  }

  private void writeWide() {
    try (Index<Object, Object> index = fixture.open(scratch, options)) {
      for (int i = 0; i < 70; i++) {
        String text = i == 0 ? "w".repeat(111) : someWord();
        byte[] hash = new byte[20];
        random.nextBytes(hash);
        put(index, Map.of(new Pair<>(text, new UUID(random.nextLong(), random.nextLong())), hash));
        if (i % 22 == 0) {
          index.checkpoint();
        }
      }
      index.remove(model.pollFirstEntry().getKey());
      Indexes.copy(scratch, target);
    }
  }

  /** Crashes twice, so that one log is sealed. The second crash tears the last commit. */
  private void writeLogs() throws IOException {
    Path crashed = scratch.resolve("second");
    try (Index<Object, Object> index = fixture.open(scratch.resolve("first"), options)) {
      loadLongs(index, 100);
      changeLongs(index, 10);
      Indexes.copy(scratch.resolve("first"), crashed);
    }
    try (Index<Object, Object> index =
        fixture.open(crashed, options.withDurability(Durability.ASYNC))) {
      Batch<Object, Object> repetitive = index.batch();
      for (long i = 0; i < 4000; i++) {
        repetitive.put(i % 50, i / 1000);
        model.put(i % 50, i / 1000);
      }
      repetitive.commit();
      index.sync();
      changeLongs(index, 10);
      index.put(-2L, -1L);
      Indexes.copy(crashed, target);
    }
    Path log = Indexes.files(target, ".log").get(1);
    byte[] bytes = Files.readAllBytes(log);
    int last = bytes.length - 1;
    while (bytes[last] == 0) {
      last--;
    }
    bytes[last] = 0;
    Files.write(log, bytes);
  }

  /** Leaves every second sector, and the length, as they were before a checkpoint that grows. */
  private void writeHalfApplied(
      Consumer<Index<Object, Object>> load, Consumer<Index<Object, Object>> change)
      throws IOException {
    IndexOptions crashing =
        options.withDisk(
            WatchedDisk.onSync(
                point -> {
                  if (point == SyncPoint.REDO_APPLIED) {
                    Indexes.copy(scratch, target);
                  }
                }));
    byte[] mixed;
    try (Index<Object, Object> index = fixture.open(scratch, crashing)) {
      load.accept(index);
      mixed = Files.readAllBytes(Indexes.files(scratch, ".lattice").get(0));
      change.accept(index);
    }
    Path lattice = Indexes.files(target, ".lattice").get(0);
    byte[] patched = Files.readAllBytes(lattice);
    if (patched.length <= mixed.length) {
      throw new IllegalStateException("the checkpoint should add a block");
    }
    for (int at = SECTOR_BYTES; at + SECTOR_BYTES <= mixed.length; at += 2 * SECTOR_BYTES) {
      System.arraycopy(patched, at, mixed, at, SECTOR_BYTES);
    }
    Files.write(lattice, mixed);
  }

  private void writeText() {
    model.putAll(Map.of("", "", "k".repeat(200), "v".repeat(9000), "k".repeat(201), "\0"));
    try (Index<Object, Object> index = fixture.open(target, options)) {
      load(index, 300, () -> Map.entry(somePath(), someWord()));
    }
  }

  private void writeTextInPlace() {
    Supplier<Map.Entry<?, ?>> entries =
        () -> Map.entry(new Pair<>(somePath(), someWord()), someLong());
    try (Index<Object, Object> index = fixture.open(scratch, options)) {
      load(index, 230, entries);
      change(index, 60, entries);
      index.checkpoint();
      change(index, 6, entries);
      Indexes.copy(scratch, target);
    }
  }

  /** The last commit is cut into frames in the middle of a value, which it then replaces. */
  private void writeHexLog() {
    Supplier<Map.Entry<?, ?>> entries =
        () ->
            Map.entry(
                new UUID(random.nextInt(3), random.nextLong()),
                somePath().getBytes(StandardCharsets.UTF_8));
    try (Index<Object, Object> index = fixture.open(scratch, options)) {
      load(index, 50, entries);
      change(index, 6, entries);
      Object key = model.firstKey();
      index.batch().put(key, new byte[70_000]).put(key, new byte[0]).commit();
      model.put(key, new byte[0]);
      Indexes.copy(scratch, target);
    }
  }

  /** Each closing spills. The first delta is counted, because a reader has asked for the size. */
  private void writeDeltas(Supplier<Map.Entry<?, ?>> entries) {
    IndexOptions spilling =
        options
            .withCheckpointStrategy(CheckpointStrategy.AUTO)
            .withQuickBytes(0)
            .withBackgroundThread(false);
    try (Index<Object, Object> index = fixture.open(scratch, spilling)) {
      load(index, 400, entries);
    }
    try (Index<Object, Object> index = fixture.open(scratch, spilling)) {
      index.remove(model.pollFirstEntry().getKey());
      change(index, 30, entries);
      assertThat(index.size()).isEqualTo(model.size());
    }
    try (Index<Object, Object> index = fixture.open(scratch, spilling)) {
      change(index, 30, entries);
      Object absent = entries.get().getKey();
      model.remove(absent);
      index.batch().remove(absent).commit();
    }
    try (Index<Object, Object> index = fixture.open(scratch, spilling)) {
      change(index, 6, entries);
      Indexes.copy(scratch, target);
    }
  }

  /** Of every six changes one is a remove, and one gives a present key a new value. */
  private void change(Index<Object, Object> index, int count, Supplier<Map.Entry<?, ?>> entries) {
    for (int i = 0; i < count; i++) {
      Object present = List.copyOf(model.keySet()).get(random.nextInt(model.size()));
      Map.Entry<?, ?> entry = entries.get();
      if (i % 6 == 0) {
        model.remove(present);
        index.remove(present);
      } else {
        put(index, Map.of(i % 6 == 1 ? present : entry.getKey(), entry.getValue()));
      }
    }
  }

  private String somePath() {
    return String.join(
        random.nextInt(4) == 0 ? "\0" : "/", someWord(), someWord(), someWord(), someWord());
  }

  private String someWord() {
    return WORDS.get(random.nextInt(WORDS.size()));
  }

  private void loadLongs(Index<Object, Object> index, int count) {
    model.putAll(Map.of(Long.MIN_VALUE, 0L, -1L, Long.MAX_VALUE, 0L, 0L, Long.MAX_VALUE, -1L));
    load(index, count, () -> Map.entry(someLong(), someLong()));
  }

  private void load(Index<Object, Object> index, int count, Supplier<Map.Entry<?, ?>> entries) {
    while (model.size() < count) {
      Map.Entry<?, ?> entry = entries.get();
      model.put(entry.getKey(), entry.getValue());
    }
    try (Loader<Object, Object> loader = index.loader()) {
      model.forEach(loader::add);
      loader.commit();
    }
  }

  private void changeLongs(Index<Object, Object> index, int count) {
    for (int i = 0; i < count; i++) {
      Object present = model.ceilingKey(someLong());
      if (i % 6 == 0 && !present.equals(Long.MAX_VALUE)) {
        model.remove(present);
        index.remove(present);
      } else {
        put(index, Map.of(i % 6 == 1 ? present : someLong(), someLong()));
      }
    }
  }

  private void put(Index<Object, Object> index, Map<Object, Object> entry) {
    model.putAll(entry);
    entry.forEach(index::put);
  }

  private long someLong() {
    return random.nextLong() >> (20 + random.nextInt(32));
  }

  /** Numbers go by value. The text of the other keys here sorts as their bytes do. */
  private static int compare(Object a, Object b) {
    if (a instanceof Pair<?, ?> x && b instanceof Pair<?, ?> y) {
      int first = compare(x.first(), y.first());
      return first != 0 ? first : compare(x.second(), y.second());
    }
    return a instanceof Long x ? x.compareTo((Long) b) : a.toString().compareTo(b.toString());
  }
}
