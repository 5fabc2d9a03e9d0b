package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.sample.Sample.INDEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.LongIndex;
import dev.ferrers.RecoveryReport;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Types;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryReportTest {
  /** A record's header, a frame's header, and a put of two longs. */
  private static final int PUT_BYTES = 24 + 4 + 17;

  @ParameterizedTest
  @CsvSource({"CLOSED,0,false", "LIVE_LOGS,5,false", "HALF_PATCHED,0,true"})
  void saysWhatTheFirstOpeningDidAndNothingAtTheNext(
      Sample.State state, long commits, boolean finished) {
    SimulatedDisk disk = Sample.of(state, Types.LONGS, 1).files().toDisk(INDEX);

    assertThat(recover(disk)).isEqualTo(new RecoveryReport(commits, 0, finished));
    assertThat(recover(disk)).isEqualTo(new RecoveryReport(0, 0, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 16})
  void countsTheBytesOfATornCommit(int lostBytes) {
    SimulatedDisk disk = new SimulatedDisk(512);
    IndexOptions options = HiddenOptions.replayable(disk, 1).withDurability(Durability.ASYNC);
    DirectoryImage files;
    try (LongIndex index = LongIndex.open(INDEX, options)) {
      index.put(1, 1);
      index.put(2, 2);
      index.put(-1, -1);
      files = DirectoryImage.of(disk, INDEX);
    }
    String name = files.newest(".log");
    byte[] log = files.bytes(name);
    int end = 64 + 3 * PUT_BYTES;
    Arrays.fill(log, end - lostBytes, end, (byte) 0);

    assertThat(recover(files.with(name, log).toDisk(INDEX)))
        .isEqualTo(new RecoveryReport(2, PUT_BYTES - lostBytes, false));
  }

  private static RecoveryReport recover(SimulatedDisk disk) {
    try (LongIndex index = LongIndex.open(INDEX, HiddenOptions.on(disk))) {
      return index.recovery();
    }
  }
}
