package dev.ferrers.fuzz.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.fuzz.disk.Step.Action;
import dev.ferrers.io.Disk;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.DiskLock;
import dev.ferrers.io.Mapping;
import dev.ferrers.io.SyncPoint;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SimulatedDiskTest {
  private static final Path ROOT = Path.of("/");
  private static final Path A = ROOT.resolve("a");
  private static final Path B = ROOT.resolve("b");
  private static final SyncPoint POINT = SyncPoint.LOG_COMMITTED;

  private final SimulatedDisk disk = new SimulatedDisk(2);
  private DiskFile file;

  @BeforeEach
  void createDurableFile() throws IOException {
    file = disk.create(A);
    write(file, 0, "aabb");
    file.sync(POINT);
    disk.syncDirectory(ROOT, POINT);
  }

  @Test
  void syncedBytesSurviveEveryPowerCut() {
    assertThat(contentsAfterPowerCuts(disk)).containsExactly("aabb");
  }

  @Test
  void unsyncedWriteIsLostKeptOrTornAtSectorBoundsInAnyOrder() throws IOException {
    write(file, 0, "XXYY");
    assertThat(contentsAfterPowerCuts(disk))
        .containsExactlyInAnyOrder("aabb", "XXbb", "aaYY", "XXYY");
  }

  @Test
  void writeNeverHarmsTheBytesBesideIt() throws IOException {
    write(file, 1, "X");
    assertThat(contentsAfterPowerCuts(disk)).containsExactlyInAnyOrder("aabb", "aXbb");
  }

  @Test
  void earlierOfTwoWritesMayBeTheOneThatLasts() throws IOException {
    write(file, 0, "11");
    write(file, 0, "22");
    assertThat(contentsAfterPowerCuts(disk)).containsExactlyInAnyOrder("aabb", "11bb", "22bb");
  }

  @Test
  void unsyncedAppendLeavesAnyLengthWithZerosNoiseOrADeletedFile() throws IOException {
    write(disk.create(B), 0, "0123stale");
    disk.delete(B);
    write(file, 4, "ccdd");
    assertThat(contentsAfterPowerCuts(disk))
        .contains("aabb", "aabbcc", "aabbccdd", "aabb\0\0\0\0", "aabb\0\0dd", "aabbstal")
        .hasSizeGreaterThan(50)
        .allMatch(contents -> contents.startsWith("aabb"));
  }

  @Test
  void unsyncedTruncationMayBeForgotten() throws IOException {
    file.truncate(2);
    assertThat(contentsAfterPowerCuts(disk)).contains("aabb", "aa");
  }

  @Test
  void syncOfAFileDoesNotMakeItsNameDurable() throws IOException {
    disk.create(B).sync(POINT);
    assertThat(namesAfterPowerCuts()).containsExactlyInAnyOrder("[a]", "[a, b]");
    disk.syncDirectory(ROOT, POINT);
    assertThat(namesAfterPowerCuts()).containsExactly("[a, b]");
  }

  @Test
  void laterDeleteMayOutliveAnEarlierCreate() throws IOException {
    disk.create(B).close();
    disk.delete(A);
    assertThat(namesAfterPowerCuts()).containsExactlyInAnyOrder("[a]", "[a, b]", "[b]", "[]");
  }

  @Test
  void renameIsAtomicButMayBeForgotten() throws IOException {
    DiskFile next = disk.create(B);
    write(next, 0, "next");
    next.sync(POINT);
    disk.rename(B, A);
    assertThat(contentsAfterPowerCuts(disk)).containsExactlyInAnyOrder("aabb", "next");
  }

  @Test
  void renameMayLastWithoutTheUnsyncedContents() throws IOException {
    write(disk.create(B), 0, "next");
    disk.rename(B, A);
    disk.syncDirectory(ROOT, POINT);
    assertThat(contentsAfterPowerCuts(disk)).contains("", "next").doesNotContain("aabb");
  }

  @Test
  void unsyncedDirectoryVanishesWithItsSyncedFiles() throws IOException {
    disk.createDirectory(B);
    disk.create(B.resolve("c")).sync(POINT);
    disk.syncDirectory(B, POINT);
    assertThat(afterPowerCuts(disk, after -> after.kind(B.resolve("c"))))
        .containsExactlyInAnyOrder(Disk.Kind.NOTHING, Disk.Kind.FILE);
  }

  @Test
  void killKeepsUnsyncedWritesWhichALaterPowerCutStillLoses() throws IOException {
    write(file, 0, "XX");
    SimulatedDisk killed = disk.afterKill();
    write(file, 2, "YY");
    assertThat(contents(killed)).isEqualTo("XXbb");
    assertThat(killed.openResources()).isEmpty();
    assertThat(contentsAfterPowerCuts(killed)).containsExactlyInAnyOrder("aabb", "XXbb");
    assertThat(contents(killed.afterPowerCut(PowerCut.losingAll()))).isEqualTo("aabb");
  }

  @Test
  void processCanDieInTheMiddleOfAWrite() throws IOException {
    List<String> seen = new ArrayList<>();
    disk.listen(step -> seen.add(contents(disk.afterKill())));
    write(file, 0, "XXYY");
    assertThat(seen).containsExactly("aabb", "XXbb");
  }

  @Test
  void droppedSyncDoesNothingAndOthersStillWork() throws IOException {
    disk.dropSyncs(POINT);
    write(file, 0, "XX");
    file.sync(POINT);
    assertThat(contentsAfterPowerCuts(disk)).contains("aabb");
    file.sync(SyncPoint.LOG_RECOVERED);
    assertThat(contentsAfterPowerCuts(disk)).containsExactly("XXbb");
  }

  @Test
  void failedSyncMarksPagesCleanSoOnlyWritingThemAgainHelps() throws IOException {
    String text = "X".repeat(400);
    Set<String> afterRetry = new HashSet<>();
    for (int attempt = 0; attempt < 8; attempt++) {
      DiskFile fresh = disk.create(A);
      fresh.sync(POINT);
      write(fresh, 0, text);
      disk.listen(step -> fail(step, Action.SYNC));
      assertThatThrownBy(() -> fresh.sync(POINT)).isInstanceOf(IOException.class);
      disk.listen(StepListener.NONE);
      fresh.sync(POINT);
      assertThat(contents(disk)).isEqualTo(text);
      SimulatedDisk evicted = disk.afterKill();
      evicted.evictCleanPages();
      assertThat(contentsAfterPowerCuts(disk)).containsExactly(contents(evicted));
      afterRetry.add(contents(evicted));

      write(fresh, 0, text);
      fresh.sync(POINT);
      assertThat(contentsAfterPowerCuts(disk)).containsExactly(text);
    }
    assertThat(afterRetry).anyMatch(contents -> !contents.equals(text));
  }

  @Test
  void failedWriteMayLeaveItsFirstPart() {
    disk.listen(step -> fail(step, Action.WRITE_REST));
    assertThatThrownBy(() -> write(file, 0, "XXYY")).isInstanceOf(IOException.class);
    assertThat(contents(disk)).isEqualTo("XXbb");
  }

  @Test
  void fullDiskTakesWhatFitsAndADeletedFileFreesSpaceOnlyOnceClosed() throws IOException {
    disk.leaveFree(1);
    assertThatThrownBy(() -> write(file, 4, "cc")).hasMessage(SimulatedDisk.NO_SPACE);
    assertThat(contents(disk)).isEqualTo("aabbc");
    disk.delete(A);
    DiskFile other = disk.create(B);
    assertThatThrownBy(() -> write(other, 0, "x")).hasMessage(SimulatedDisk.NO_SPACE);
    file.close();
    write(other, 0, "12345");
    assertThat(other.length()).isEqualTo(5);
  }

  @Test
  void mappingSeesWritesAndThrowsWhereARealOneWouldCrash() throws IOException {
    Mapping mapping = file.map(1, 3);
    Memory buffer = mapping.buffer();
    write(file, 2, "YZ");
    byte[] seen = new byte[3];
    buffer.getBytes(0, seen, 0, seen.length);
    assertThat(seen).asString().isEqualTo("aYZ");
    file.truncate(3);
    assertThat(buffer.getByte(1)).isEqualTo((byte) 'Y');
    assertThatThrownBy(() -> buffer.getByte(2)).isInstanceOf(IndexOutOfBoundsException.class);
    mapping.close();
    assertThatThrownBy(() -> buffer.getByte(0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(buffer.capacity()).isZero();
  }

  @Test
  void reportsHandlesMappingsAndLocksUntilClosed() throws IOException {
    Mapping mapping = file.map(0, 4);
    DiskLock lock = disk.tryLock(A, 7, false);
    assertThat(disk.openResources())
        .containsExactly("handle of " + A, "mapping of " + A, "lock on byte 7 of " + A);
    file.close();
    mapping.close();
    lock.close();
    assertThat(disk.openResources()).isEmpty();
  }

  @Test
  void locksConflictOnTheSameByteUnlessBothAreShared() throws IOException {
    assertThatThrownBy(() -> disk.tryLock(B, 0, true)).isInstanceOf(NoSuchFileException.class);
    assertThat(disk.tryLock(B, 0, false)).isNotNull();
    assertThat(disk.tryLock(B, 0, true)).isNull();
    assertThat(disk.tryLock(B, 1, true)).isNotNull();
    assertThat(disk.tryLock(B, 1, true)).isNotNull();
    assertThat(disk.tryLock(B, 1, false)).isNull();
  }

  private static void fail(Step step, Action action) throws IOException {
    if (step.action() == action) {
      throw new IOException("Input/output error");
    }
  }

  private static void write(DiskFile file, long position, String text) throws IOException {
    file.write(position, text.getBytes(ISO_8859_1), 0, text.length());
  }

  private static String contents(SimulatedDisk disk) {
    return new String(DirectoryImage.of(disk, ROOT).bytes("a"), ISO_8859_1);
  }

  private static Set<String> contentsAfterPowerCuts(SimulatedDisk disk) {
    return afterPowerCuts(disk, SimulatedDiskTest::contents);
  }

  private Set<String> namesAfterPowerCuts() {
    return afterPowerCuts(disk, after -> DirectoryImage.of(after, ROOT).names().toString());
  }

  private static <T> Set<T> afterPowerCuts(SimulatedDisk disk, Function<SimulatedDisk, T> look) {
    Set<T> seen = new HashSet<>();
    for (int seed = 0; seed < 1_000; seed++) {
      seen.add(look.apply(disk.afterPowerCut(PowerCut.seeded(seed))));
    }
    return seen;
  }
}
