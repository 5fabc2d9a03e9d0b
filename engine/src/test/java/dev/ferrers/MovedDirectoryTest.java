package dev.ferrers;

import static dev.ferrers.Indexes.ASYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Another index takes the path of an open one, and neither is harmed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows moves no directory that is in use")
class MovedDirectoryTest {
  private static final String MOVED = "moved, deleted or replaced";

  @TempDir Path root;
  private Path path;
  private Path moved;

  enum Loss {
    RENAMED,
    PARENT_RENAMED,
    DELETED,
    EMPTIED
  }

  enum Call {
    SYNC,
    CHECKPOINT,
    COMPACT,
    LOAD,
    CLOSE;

    void on(LongIndex index) {
      switch (this) {
        case SYNC -> index.sync();
        case CHECKPOINT -> index.checkpoint();
        case COMPACT -> index.compact();
        case LOAD -> Indexes.loadTens(index, 5);
        case CLOSE -> index.close();
      }
    }
  }

  static Stream<Arguments> lossesAndCalls() {
    return Stream.of(Loss.values())
        .flatMap(loss -> Stream.of(Call.values()).map(call -> Arguments.of(loss, call)));
  }

  @BeforeEach
  void choosePaths() {
    path = root.resolve("parent/index");
    moved = root.resolve("moved/index");
  }

  @ParameterizedTest
  @EnumSource
  void aWriterCarriesOnWhereItsLinkUsedToLead(Call call) throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("current"), Files.createDirectories(path));
    Map<String, String> other = createOther(moved);
    try (LongIndex index = LongIndex.open(link, ASYNC)) {
      index.put(-1, 7);
      Files.delete(link);
      Files.createSymbolicLink(link, moved);
      call.on(index);
    }
    assertThat(contents(moved)).isEqualTo(other);
    assertHasTheEntry(path);
  }

  @ParameterizedTest
  @MethodSource("lossesAndCalls")
  void aWriterThatLosesItsDirectorySaysSo(Loss loss, Call call) throws IOException {
    LongIndex index = LongIndex.open(path, ASYNC);
    index.put(-1, 7);
    Map<String, String> other = replace(loss);

    assertThatThrownBy(() -> call.on(index))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(MOVED);
    closeAfterLoss(index);

    assertThat(contents(path)).isEqualTo(other);
    if (loss == Loss.RENAMED || loss == Loss.PARENT_RENAMED) {
      assertHasTheEntry(moved);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noDurableCommitIsAcknowledgedToALostDirectory(Loss loss) throws IOException {
    LongIndex index = LongIndex.open(path);
    index.put(-1, 7);
    replace(loss);
    assertThatThrownBy(() -> index.put(-2, 8)).hasMessageContaining(MOVED);
    closeAfterLoss(index);
  }

  @Test
  void aReaderFollowsTheIndexThatItOpened() throws IOException {
    createOther(moved);
    try (LongIndex writer = LongIndex.open(path, ASYNC)) {
      Path link = Files.createSymbolicLink(root.resolve("current"), path);
      try (LongIndex reader = LongIndex.openReadOnly(link)) {
        Files.delete(link);
        Files.createSymbolicLink(link, moved);
        writer.put(-1, 7);
        writer.checkpoint();
        assertThat(reader.refresh()).isTrue();
        assertThat(reader.asMap()).isEqualTo(Map.of(-1L, 7L));
      }
    }
  }

  @Test
  void aReaderDoesNotTakeACopyForItsIndex() throws IOException {
    createOther(path);
    try (LongIndex reader = LongIndex.openReadOnly(path)) {
      Files.move(path.getParent(), moved.getParent());
      try (LongIndex copy = LongIndex.open(Indexes.copy(moved, path))) {
        copy.put(-1, 7);
      }
      assertThatThrownBy(reader::refresh)
          .isInstanceOf(IncompatibleIndexException.class)
          .hasMessageContaining(MOVED);
      assertThat(reader.size()).isEqualTo(100);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LATTICE_WRITTEN", "FILES_NAMED", "MANIFEST_WRITTEN"})
  void aBackupStopsWhenItsTargetIsReplaced(SyncPoint moment) throws IOException {
    Map<String, String> other = new TreeMap<>();
    AtomicInteger armed = new AtomicInteger();
    Consumer<SyncPoint> listener =
        point -> {
          if (point == moment && armed.getAndSet(0) == 1) {
            try {
              other.putAll(replace(Loss.RENAMED));
            } catch (IOException e) {
              throw new AssertionError(e);
            }
          }
        };
    IndexOptions options = ASYNC.withDisk(WatchedDisk.onSync(listener));
    try (LongIndex index = LongIndex.open(root.resolve("source"), options)) {
      index.put(-1, 7);
      armed.set(1);
      assertThatThrownBy(() -> index.backup(path)).hasMessageContaining(MOVED);
    }
    assertThat(contents(path)).isEqualTo(other);
  }

  @Test
  void aDanglingLinkIsNamed() throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("current"), Path.of("gone"));
    try (LongIndex index = LongIndex.open(path)) {
      for (Path target : new Path[] {link, link.resolve("inner")}) {
        Stream.<Consumer<Path>>of(LongIndex::open, LongIndex::openReadOnly, index::backup)
            .forEach(
                use ->
                    assertThatThrownBy(() -> use.accept(target))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining(link + ": it is a dangling link to gone"));
      }
    }
    assertThat(root.resolve("gone")).doesNotExist();
  }

  private void closeAfterLoss(LongIndex index) throws IOException {
    try {
      index.close();
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining(MOVED);
    }
    if (Held.isObservable()) {
      assertThat(Held.everything(root)).isEmpty();
    }
  }

  /** Puts another index at the path, and returns its files. */
  private Map<String, String> replace(Loss loss) throws IOException {
    switch (loss) {
      case RENAMED -> Files.move(path, Files.createDirectory(moved.getParent()).resolve("index"));
      case PARENT_RENAMED -> Files.move(path.getParent(), moved.getParent());
      case DELETED, EMPTIED -> {
        for (Path file : Indexes.files(path, "")) {
          Files.delete(file);
        }
        if (loss == Loss.DELETED) {
          Files.delete(path);
        }
      }
    }
    return createOther(path);
  }

  private static Map<String, String> createOther(Path directory) throws IOException {
    try (LongIndex other = LongIndex.open(directory, ASYNC)) {
      Indexes.loadTens(other, 100);
    }
    return contents(directory);
  }

  private static Map<String, String> contents(Path directory) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Path file : Indexes.files(directory, "")) {
      contents.put(
          file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
    }
    return contents;
  }

  private static void assertHasTheEntry(Path directory) throws IOException {
    Indexes.assertVerifies(directory);
    try (LongIndex index = LongIndex.openReadOnly(directory)) {
      assertThat(index.getOrDefault(-1, 0)).isEqualTo(7);
    }
  }
}
