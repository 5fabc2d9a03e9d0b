package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ferrers.io.Disk;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.Mapping;
import dev.ferrers.io.RealDisk;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the simulated disk cannot show. */
class RealDiskTest {
  @TempDir Path directory;

  /** Linux refuses to sync a device or /proc, so a refusal shows that it was asked to. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @EnabledOnOs(OS.LINUX)
  void syncsReachTheKernel(boolean confined) throws IOException {
    Path device = Path.of("/dev/null");
    Path proc = Path.of("/proc");
    Function<Path, Disk> diskOf =
        confined ? RealDisk.INSTANCE::confinedTo : any -> RealDisk.INSTANCE;
    try (DiskFile unsyncable = diskOf.apply(device.getParent()).open(device, true);
        DiskFile ordinary = diskOf.apply(directory).create(directory.resolve("file"))) {
      for (SyncPoint point : SyncPoint.values()) {
        ordinary.sync(point);
        diskOf.apply(directory).syncDirectory(directory, point);
        assertThatThrownBy(() -> unsyncable.sync(point)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> diskOf.apply(proc).syncDirectory(proc, point))
            .isExactlyInstanceOf(IOException.class);
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows moves no file that is open")
  void aMappingIsOfTheOpenFileWhateverItsNameNowNames() throws IOException {
    Path path = Files.write(directory.resolve("file"), new byte[] {1});
    try (DiskFile file = RealDisk.INSTANCE.open(path, true)) {
      Files.move(path, directory.resolve("moved"));
      Files.write(path, new byte[] {2});
      try (Mapping mapping = file.map(0, 1)) {
        assertThat(mapping.buffer().getByte(0)).isOne();
      }
      assertThatThrownBy(() -> file.map(0, 2)).isInstanceOf(IOException.class);
      assertThat(file.length()).isOne();
    }
  }

  @Test
  void interruptsDuringAMapLeakNothingAndCloseNothing() throws IOException {
    assumeTrue(Held.isObservable());
    Path path = Files.write(directory.resolve("file"), new byte[] {1});
    Thread mapper = Thread.currentThread();
    AtomicBoolean done = new AtomicBoolean();
    Future<?> interrupter =
        Threads.start(
            () -> {
              while (!done.get()) {
                mapper.interrupt();
                LockSupport.parkNanos(20_000);
              }
            });
    try (DiskFile file = RealDisk.INSTANCE.open(path, false)) {
      for (int i = 0; i < 2000; i++) {
        file.map(0, 1).close();
      }
      mapper.interrupt();
      file.map(0, 1).close();
      assertThat(mapper.isInterrupted()).isTrue();
    } finally {
      done.set(true);
      while (!interrupter.isDone()) {
        Thread.onSpinWait();
      }
      Thread.interrupted();
    }
    assertThat(Held.mappings(directory)).isEmpty();
  }
}
