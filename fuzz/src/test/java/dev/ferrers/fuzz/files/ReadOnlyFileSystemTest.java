package dev.ferrers.fuzz.files;

import static dev.ferrers.fuzz.sample.Sample.INDEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.IndexOptions;
import dev.ferrers.LongIndex;
import dev.ferrers.format.FileName;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.fuzz.subject.Types;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadOnlyFileSystemTest {
  private static final String CAUSE = "Read-only file system";

  /** Each state of an index, and each again without its lock file. */
  private final List<Sample> samples =
      Stream.of(Sample.State.values())
          .map(state -> Sample.of(state, Types.LONGS, 1))
          .flatMap(sample -> Stream.of(sample, withoutLockFile(sample)))
          .toList();

  @TempDir Path root;

  @Test
  void onTheSimulatedDiskReadersTryNoWriteAndAWriterIsToldWhy() {
    for (Sample sample : samples) {
      SimulatedDisk disk = sample.files().toDisk(INDEX);
      IndexOptions options = HiddenOptions.on(disk);
      long steps = disk.steps();
      disk.listen(
          step -> {
            throw new IOException(CAUSE);
          });

      try (Subject index = Types.LONGS.openReadOnly(INDEX, options)) {
        assertThat(index.upkeep().refresh()).isFalse();
        assertThat(index.scan()).isEqualTo(sample.entries());
      }
      Checks.requireVerified(disk, INDEX);
      assertThat(disk.steps()).isEqualTo(steps);

      assertThatThrownBy(() -> put(options))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining(CAUSE);
      Checks.requireNothingOpen(disk);
    }
  }

  /** Mounts the files read-only where the system allows that, and otherwise protects them. */
  @Test
  void onTheRealDiskAnotherProcessReadsThemAndChangesNoByte() throws IOException {
    List<String> mount = readOnlyMount();
    List<String> visits = new ArrayList<>();
    for (int i = 0; i < samples.size(); i++) {
      Path directory = Files.createDirectory(directory(i));
      DirectoryImage files = samples.get(i).files();
      for (String name : files.names()) {
        Files.write(directory.resolve(name), files.bytes(name));
      }
      visits.addAll(List.of("read", directory.toString()));
    }
    setWritable(!mount.isEmpty());
    boolean enforced = !mount.isEmpty() || !Files.isWritable(directory(0));
    if (enforced) {
      visits.addAll(List.of("write", directory(0).toString()));
    }
    System.out.println(mount.isEmpty() ? "read-only by permissions" : "read-only by a mount");

    List<String> outcomes;
    try {
      outcomes = Visitor.run(mount, visits);
    } finally {
      setWritable(true);
    }

    for (int i = 0; i < samples.size(); i++) {
      assertThat(outcomes.get(i)).isEqualTo(samples.get(i).entries().toString());
      assertThat(DirectoryImage.of(RealDisk.INSTANCE, directory(i)))
          .isEqualTo(samples.get(i).files());
    }
    if (enforced) {
      assertThat(outcomes.get(samples.size())).startsWith("failed: " + directory(0));
    }
  }

  /** Returns a command that runs its arguments with the files mounted read-only, or none. */
  private List<String> readOnlyMount() {
    String script = "mount --bind -o ro \"$0\" \"$0\" && exec \"$@\"";
    List<String> wrapper = List.of("unshare", "-rm", "sh", "-c", script, root.toString());
    ProcessBuilder trial =
        new ProcessBuilder(Stream.concat(wrapper.stream(), Stream.of("true")).toList());
    try {
      Process process = trial.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      return process.onExit().join().exitValue() == 0 ? wrapper : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  private void setWritable(boolean writable) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      paths.forEach(path -> assertThat(path.toFile().setWritable(writable)).isTrue());
    }
  }

  private Path directory(int sample) {
    return root.resolve("index-" + sample);
  }

  private static void put(IndexOptions options) {
    try (LongIndex index = LongIndex.open(INDEX, options)) {
      index.put(1, 1);
    }
  }

  private static Sample withoutLockFile(Sample sample) {
    return new Sample(
        sample.types(), sample.files().without(FileName.LOCK), sample.entries(), List.of());
  }
}
