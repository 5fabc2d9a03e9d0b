package dev.ferrers.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.IndexTypes;
import dev.ferrers.LongIndex;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.Main;
import dev.ferrers.cli.repair.Indexes;
import dev.ferrers.cli.shell.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupCommandsTest {
  @TempDir Path home;
  private Path index;
  private Path file;
  private Path copy;

  @BeforeEach
  void name() {
    index = home.resolve("index");
    file = home.resolve("index.bak");
    copy = home.resolve("copy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "long|long|-9223372036854775808|9223372036854775807",
        "uuid|none|123e4567-e89b-12d3-a456-426614174000|",
        "hex:3|text:256|00ff80|naïve",
        "text:128|hex:1|<b>|ff"
      })
  void everyTypeComesBack(String keyType, String valueType, String key, String value) {
    String row = value == null ? key : key + "," + value;
    Cli.pipe(row, "load", index, "-", "--key-type", keyType, "--value-type", valueType).succeeds();
    assertThat(Cli.run("backup", index, file).succeeds()).startsWith("Backed up 1 entry to ");
    assertThat(Cli.run("restore", file, copy).succeeds()).startsWith("Restored 1 entry to ");
    assertThat(Cli.run("scan", copy).succeeds()).isEqualTo(row + "\n");
    assertThat(IndexTypes.of(copy)).isEqualTo(IndexTypes.of(index));
  }

  @Test
  void anEmptyIndexComesBack() {
    LongIndex.open(index).close();
    Cli.run("backup", index, file).succeeds();
    Cli.run("restore", file, copy).succeeds();
    assertThat(Cli.run("count", copy).succeeds()).isEqualTo("0\n");
  }

  @Test
  void goesThroughAPipeAndIsSmall() throws IOException {
    Indexes.unsorted(index, 20_000, 30);
    Map<String, String> before = Cli.contents(index);
    Cli backup = Cli.run("backup", index, "-");
    assertThat(backup.exit()).isZero();
    assertThat(backup.err()).startsWith("Backed up 20,030 entries to standard output");
    assertThat(backup.outBytes()).hasSizeLessThan(20_000);
    Cli.pipe(backup.outBytes(), "restore", "-", copy).succeeds();
    assertThat(Indexes.entries(copy)).isEqualTo(Indexes.entries(index));
    assertThat(Cli.contents(index)).isEqualTo(before);
  }

  @Test
  void aBackupOfALiveIndexHoldsOneCommit() {
    IndexOptions options =
        IndexOptions.defaults().withDurability(Durability.ASYNC).withWriteBufferBytes(1 << 16);
    AtomicBoolean stop = new AtomicBoolean();
    try (LongIndex live = LongIndex.open(index, options)) {
      live.batch().put(1, 0).put(2, 0).commit();
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (long round = 1; !stop.get(); round++) {
                  live.batch().put(1, round).put(2, round).commit();
                }
              });
      try {
        for (int i = 0; i < 5; i++) {
          Cli.run("backup", index, file).succeeds();
          Cli.run("restore", file, copy.resolve("n" + i)).succeeds();
          Map<Long, Long> restored = Indexes.entries(copy.resolve("n" + i));
          assertThat(restored).hasSize(2).containsEntry(2L, restored.get(1L));
        }
      } finally {
        stop.set(true);
        writer.join();
      }
    }
  }

  @Test
  void aCutOrDamagedBackupLeavesNothing() throws IOException {
    Indexes.sorted(index, 20_000);
    byte[] whole = Cli.run("backup", index, "-").outBytes();
    Path nested = copy.resolve("a/b");
    assertThat(Cli.pipe(Arrays.copyOf(whole, whole.length - 1), "restore", "-", nested).fails(3))
        .contains("standard input at offset", "cut short");
    whole[whole.length - 9]++;
    assertThat(Cli.pipe(whole, "restore", "-", nested).fails(3)).contains("checksum");
    assertThat(home.toFile().list()).containsExactly("index");
    Files.createDirectory(copy);
    Cli.pipe(whole, "restore", "-", copy).fails(3);
    assertThat(copy).isEmptyDirectory();
  }

  @Test
  void restoresIntoAnEmptyDirectoryButNeverOverAnything() throws IOException {
    Indexes.sorted(index, 10);
    Cli.run("backup", index, file).succeeds();
    Cli.run("restore", file, Files.createDirectory(copy)).succeeds();
    Cli.run("put", copy, 1, 1).succeeds();
    Map<String, String> before = Cli.contents(copy);
    for (Path taken : new Path[] {copy, file, home}) {
      assertThat(Cli.run("restore", file, taken).fails(2)).contains("already exists");
    }
    assertThat(Cli.contents(copy)).isEqualTo(before);
    assertThat(Indexes.entries(copy)).hasSize(11);
  }

  @Test
  void refusesWhatIsNotABackup() throws IOException {
    Files.writeString(file, "key,value\n1,2\n");
    assertThat(Cli.run("restore", file, copy).fails(2)).contains("not a Ferrers backup");
    assertThat(Cli.run("restore", home, copy).fails(2)).contains("is a directory");
    assertThat(Cli.run("restore", index, copy).fails(2)).contains("no backup at");
    assertThat(copy).doesNotExist();
  }

  @Test
  void replacesNothingButABackup() throws IOException {
    Indexes.sorted(index, 10);
    Files.writeString(file, "precious");
    assertThat(Cli.run("backup", index, file).fails(2)).contains("is not a backup");
    assertThat(file).hasContent("precious");
    assertThat(Cli.run("backup", index, index.resolve("lock")).fails(2)).contains("inside");
    assertThat(Cli.run("backup", index, home).fails(2)).contains("is a directory");
    assertThat(Cli.run("backup", index, copy.resolve("x")).fails(2)).contains("does not exist");
  }

  @Test
  void aDamagedIndexLeavesTheEarlierBackup() throws IOException {
    Indexes.sorted(index, 20_000);
    Cli.run("backup", index, file).succeeds();
    byte[] earlier = Files.readAllBytes(file);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 200_000, 1);
    Cli.run("backup", index, file).fails(3);
    assertThat(file).hasBinaryContent(earlier);
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("index", "index.bak");
  }

  @Test
  void aPipeThatClosesFailsTheBackup() throws IOException {
    Indexes.sorted(index, 10);
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Shell shell = Shell.of(InputStream.nullInputStream(), closed, err);
    assertThat(Main.run(shell, "backup", index.toString(), "-")).isEqualTo(5);
    assertThat(err.toString(UTF_8)).startsWith("ferrers: cannot write to standard output: ");
  }

  @Test
  void anInterruptedRestoreLeavesNothing() {
    Indexes.sorted(index, 10);
    InputStream backup = new ByteArrayInputStream(Cli.run("backup", index, "-").outBytes());
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Shell shell = Shell.of(backup, OutputStream.nullOutputStream(), err);
    shell.interruption().request();
    assertThat(Main.run(shell, "restore", "-", copy.toString())).isNotZero();
    assertThat(err.toString(UTF_8)).contains("interrupted");
    assertThat(home.toFile().list()).containsExactly("index");
  }

  @Test
  void namesTheModuleThatATrimmedRuntimeLacks() throws Exception {
    Indexes.sorted(index, 10);
    assertThat(backUpIn("--limit-modules=java.base,jdk.unsupported"))
        .startsWith("ferrers: this command needs the module java.management")
        .hasLineCount(1);
    assertThat(home.toFile().list()).containsExactly("index");
    assertThat(backUpIn("--limit-modules=java.base,jdk.unsupported,java.management"))
        .startsWith("Backed up 10 entries");
  }

  private String backUpIn(String jvmOption) throws Exception {
    ProcessBuilder command = Cli.process("backup", index, file).redirectErrorStream(true);
    command.command().add(1, jvmOption);
    Process process = command.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor() == 0).as(printed).isEqualTo(Files.exists(file));
    return printed;
  }

  @Test
  void aProcessOfItsOwnPrintsOnlyTheSummary() throws Exception {
    Indexes.sorted(index, 10);
    Process process = Cli.process("backup", index, file).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(printed).startsWith("Backed up 10 entries").hasLineCount(1);
  }
}
