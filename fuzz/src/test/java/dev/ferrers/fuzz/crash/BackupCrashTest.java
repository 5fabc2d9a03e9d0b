package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.sample.Sample.INDEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.IndexCorruptedException;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.PowerCut;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.disk.StepListener;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.fuzz.subject.Types;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackupCrashTest {
  private static final Path COPY = Path.of("/backups/monday");
  private static final int CUTS_PER_STEP = 8;

  @ParameterizedTest
  @EnumSource(names = {"LONGS", "WIDE"})
  void aBackupIsWholeOrRefusedAndDurableOnceItReturns(Types types) {
    Sample sample = Sample.of(Sample.State.LIVE_LOGS, types, 1);
    SimulatedDisk disk = sample.files().toDisk(INDEX);
    List<SimulatedDisk> crashed = new ArrayList<>();
    try (Subject index = types.open(INDEX, HiddenOptions.replayable(disk, 2))) {
      disk.listen(
          step -> {
            crashed.add(disk.afterKill());
            for (int i = 0; i < CUTS_PER_STEP; i++) {
              crashed.add(disk.afterPowerCut(PowerCut.seeded(crashed.size())));
            }
          });
      index.upkeep().backup(COPY);
      disk.listen(StepListener.NONE);

      assertThat(holdsCopy(disk.afterPowerCut(PowerCut.losingAll()), sample)).isTrue();
    }
    assertThat(crashed.stream().map(each -> holdsCopy(each, sample))).contains(true, false);
  }

  private static boolean holdsCopy(SimulatedDisk disk, Sample sample) {
    try (Subject copy = sample.types().openReadOnly(COPY, HiddenOptions.on(disk))) {
      assertThat(copy.scan()).isEqualTo(sample.entries());
      Checks.requireVerified(disk, COPY);
      return true;
    } catch (IndexCorruptedException e) {
      assertThat(e.file()).isEqualTo(COPY.resolve("manifest"));
      return false;
    } catch (UncheckedIOException e) {
      assertThat(e).hasCauseInstanceOf(NoSuchFileException.class);
      return false;
    }
  }
}
