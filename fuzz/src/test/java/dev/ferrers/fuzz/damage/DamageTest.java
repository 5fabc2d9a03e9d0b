package dev.ferrers.fuzz.damage;

import static dev.ferrers.fuzz.sample.Sample.INDEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.IndexCorruptedException;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.fuzz.damage.Harmed.Outcome;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.sample.Sample.State;
import dev.ferrers.fuzz.subject.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case passes through {@link Harmed}; the assertions here say which must also be noticed. */
class DamageTest {
  private static final int MAX_BLOCK_BYTES = 4096;

  /** Each file that holds anything, of an index in each state. */
  static Stream<Arguments> files() {
    return Stream.of(State.values())
        .flatMap(state -> needed(sample(state)).stream().map(name -> Arguments.of(state, name)));
  }

  static Stream<Arguments> filesButAManifestInMidChange() {
    return files()
        .filter(
            each -> !List.of(each.get()).equals(List.of(State.HALF_PATCHED, FileName.MANIFEST)));
  }

  @ParameterizedTest
  @MethodSource("files")
  void anyByteFlipped(State state, String name) {
    Sample sample = sample(state);
    offsets(state, sample.files().bytes(name).length)
        .forEach(
            offset -> {
              Outcome outcome = flip(sample, name, offset);
              if (state == State.CLOSED || state == State.DELTAS) {
                assertThat(outcome.found()).as("byte %d", offset).isTrue();
              }
              for (IndexCorruptedException error : outcome.errors()) {
                assertThat(error.file()).isEqualTo(INDEX.resolve(name));
                if (state != State.HALF_PATCHED) {
                  assertThat(error.offset()).isBetween(offset - MAX_BLOCK_BYTES + 1L, offset + 0L);
                }
              }
            });
  }

  @Test
  void damageToASyncedCommitIsReportedEvenInTheLastOne() {
    Sample sample = sample(State.LIVE_LOGS);
    String log = sample.files().newest(".log");
    byte[] bytes = sample.files().bytes(log);
    int lastUsed = bytes.length - 1;
    while (bytes[lastUsed] == 0) {
      lastUsed--;
    }
    // The last byte in use lies in the closing sync mark's synced length, at offset 16 or 17.
    int commitsEnd = lastUsed - (RecordHeader.BYTES - Long.BYTES) - 1;

    for (int offset = 0; offset < commitsEnd; offset++) {
      assertThat(flip(sample, log, offset).errors()).as("byte %d", offset).isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void cutAtAnyLength(State state, String name) {
    Sample sample = sample(state);
    byte[] bytes = sample.files().bytes(name);
    offsets(state, bytes.length)
        .forEach(
            length -> {
              DirectoryImage files = sample.files().with(name, Arrays.copyOf(bytes, length));
              Outcome outcome = Harmed.check(sample, files, name + " cut to " + length);
              if (state == State.CLOSED || state == State.DELTAS) {
                assertThat(outcome.errors()).isNotEmpty();
              }
              outcome.errors().forEach(e -> assertThat(e.file()).isEqualTo(INDEX.resolve(name)));
            });
  }

  @ParameterizedTest
  @MethodSource("files")
  void deleted(State state, String name) {
    Sample sample = sample(state);

    assertBlames(Harmed.check(sample, sample.files().without(name), "no " + name), name);
  }

  @ParameterizedTest
  @EnumSource
  void aDeletedLockFileHarmsNothing(State state) {
    Sample sample = sample(state);

    assertThat(Harmed.check(sample, sample.files().without(FileName.LOCK), "no lock"))
        .isEqualTo(new Outcome(false, List.of()));
  }

  @ParameterizedTest
  @MethodSource("files")
  void swappedForTheSameFileOfAnotherIndex(State state, String name) {
    Sample sample = sample(state);
    byte[] foreign = Sample.of(state, Types.LONGS, 2).files().bytes(name);

    Outcome outcome = Harmed.check(sample, sample.files().with(name, foreign), "foreign " + name);

    assertThat(outcome.errors()).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("filesButAManifestInMidChange")
  void swappedForAnyOlderFileOfItsKind(State state, String name) {
    Sample sample = sample(state);
    String kind = name.substring(name.indexOf('.') + 1);
    List<Outcome> outcomes = new ArrayList<>();

    for (int step = 0; step < sample.earlier().size(); step++) {
      DirectoryImage then = sample.earlier().get(step);
      for (String old : then.names()) {
        // Nothing on disk can tell an open log from an earlier copy of itself. Nor can it tell an
        // earlier manifest, all of whose files still stand, from one that a spill had yet to
        // replace.
        if (old.endsWith(kind)
            && !(old.equals(name) && isOpenLog(sample, name))
            && !(state == State.DELTAS
                && old.equals(FileName.MANIFEST)
                && standsWhole(then, sample.files()))) {
          DirectoryImage files = sample.files().with(name, then.bytes(old));
          outcomes.add(Harmed.check(sample, files, old + " of step " + step + " as " + name));
        }
      }
    }

    assertThat(outcomes).anyMatch(Outcome::found);
  }

  /** Blocks that are not patched yet still read as the older state, but the others give it away. */
  @Test
  void theVerifierFindsAnOlderManifestOverAHalfPatchedLattice() {
    Sample sample = sample(State.HALF_PATCHED);
    byte[] present = sample.files().bytes(FileName.MANIFEST);

    assertThat(sample.earlier())
        .filteredOn(then -> then.names().contains(FileName.MANIFEST))
        .map(then -> then.bytes(FileName.MANIFEST))
        .filteredOn(older -> !Arrays.equals(older, present))
        .map(older -> sample.files().with(FileName.MANIFEST, older).toDisk(INDEX))
        .isNotEmpty()
        .noneMatch(disk -> Checks.findings(disk, INDEX).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("otherTypes")
  void otherTypesAreNoDifferent(State state, Types types) {
    Sample sample = Sample.of(state, types, 1);
    for (String name : needed(sample)) {
      byte[] bytes = sample.files().bytes(name);
      List<Outcome> outcomes = new ArrayList<>();
      for (int offset = 0; offset < bytes.length; offset += 1 + bytes.length / 150) {
        outcomes.add(flip(sample, name, offset));
        DirectoryImage cut = sample.files().with(name, Arrays.copyOf(bytes, offset));
        outcomes.add(Harmed.check(sample, cut, name + " cut to " + offset));
      }
      assertThat(outcomes).as(name).anyMatch(Outcome::found);
      if (state == State.CLOSED || state == State.DELTAS) {
        assertThat(outcomes).as(name).allMatch(Outcome::found);
      }
    }
  }

  static Stream<Arguments> otherTypes() {
    return Stream.of(State.values())
        .flatMap(state -> Stream.of(Types.WIDE, Types.RECORDS).map(t -> Arguments.of(state, t)));
  }

  /** A delta is laid out as a lattice, so some of its bytes stand for all. */
  private static IntStream offsets(State state, int length) {
    return IntStream.range(0, length)
        .filter(at -> state != State.DELTAS || at % 23 == 0)
        .parallel();
  }

  private static Outcome flip(Sample sample, String name, int offset) {
    byte[] bytes = sample.files().bytes(name);
    int mask = offset % 9 == Byte.SIZE ? 0xFF : 1 << (offset % 9);
    bytes[offset] = (byte) (bytes[offset] ^ mask);
    return Harmed.check(sample, sample.files().with(name, bytes), name + " flipped at " + offset);
  }

  private static void assertBlames(Outcome outcome, String name) {
    assertThat(outcome.errors()).isNotEmpty().allMatch(e -> e.file().equals(INDEX.resolve(name)));
  }

  private static Sample sample(State state) {
    return Sample.of(state, Types.LONGS, 1);
  }

  private static List<String> needed(Sample sample) {
    List<String> names = new ArrayList<>(List.of(FileName.MANIFEST));
    manifest(sample).files().forEach(name -> names.add(name.toString()));
    return names;
  }

  private static boolean standsWhole(DirectoryImage then, DirectoryImage now) {
    return Manifest.decode(then.bytes(FileName.MANIFEST), INDEX).files().stream()
        .map(FileName::toString)
        .allMatch(
            name -> now.names().contains(name) && Arrays.equals(then.bytes(name), now.bytes(name)));
  }

  private static boolean isOpenLog(Sample sample, String name) {
    return manifest(sample).logs().stream()
        .anyMatch(log -> log.isOpen() && FileName.log(log.number()).toString().equals(name));
  }

  private static Manifest manifest(Sample sample) {
    return Manifest.decode(sample.files().bytes(FileName.MANIFEST), INDEX);
  }
}
