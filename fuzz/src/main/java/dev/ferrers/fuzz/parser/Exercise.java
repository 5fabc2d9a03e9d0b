package dev.ferrers.fuzz.parser;

import static dev.ferrers.fuzz.model.Checks.require;
import static dev.ferrers.fuzz.model.Checks.requireEqual;
import static dev.ferrers.fuzz.sample.Sample.INDEX;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Codec;
import dev.ferrers.CompactionPlan;
import dev.ferrers.Cursor;
import dev.ferrers.IncompatibleIndexException;
import dev.ferrers.Index;
import dev.ferrers.IndexCorruptedException;
import dev.ferrers.IndexOptions;
import dev.ferrers.KeyRange;
import dev.ferrers.cli.text.RawCodec;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileName;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Schema;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.memory.NativeMemory;
import java.util.Arrays;
import java.util.List;

/** Verifies, reads, recovers and changes an index whose files may hold anything. */
final class Exercise {
  private static final int ENTRIES_PER_LOOKUP = 37;

  private final SimulatedDisk disk;
  private final Codec<byte[]> keys;
  private final Codec<byte[]> values;
  private final IndexOptions options;
  private final long nativeBytes = NativeMemory.allocatedBytes();

  private Exercise(DirectoryImage files, boolean inPlace) {
    disk = files.toDisk(INDEX);
    Schema schema = schemaOf(files);
    keys = RawCodec.of(schema.keyType(), schema.keyWidth());
    values = RawCodec.of(schema.valueType(), schema.valueWidth());
    options =
        HiddenOptions.replayable(disk, 0)
            .withCheckpointStrategy(
                inPlace ? CheckpointStrategy.IN_PLACE : CheckpointStrategy.REWRITE);
  }

  /**
   * Says whether the verifier passed the files. If it did, everything must work. If not, each step
   * may still only succeed or refuse the files as damaged.
   */
  static boolean run(DirectoryImage files, boolean inPlace) {
    Exercise exercise = new Exercise(files, inPlace);
    boolean sound = exercise.verifies();
    for (Runnable step : List.<Runnable>of(() -> exercise.read(sound), exercise::write)) {
      try {
        step.run();
      } catch (IndexCorruptedException | IncompatibleIndexException e) {
        if (sound) {
          throw new AssertionError("the verifier passed files that the index refuses", e);
        }
      }
      Checks.requireNothingOpen(exercise.disk);
    }
    if (sound) {
      Checks.requireVerified(exercise.disk, INDEX);
    }
    return sound;
  }

  private static Schema schemaOf(DirectoryImage files) {
    try {
      return Manifest.decode(files.bytes(FileName.MANIFEST), INDEX).lattice().schema();
    } catch (DamageException | IncompatibleException e) {
      return Schema.LONGS;
    }
  }

  private boolean verifies() {
    try {
      return Checks.findings(disk, INDEX).isEmpty();
    } catch (IncompatibleException e) {
      return false;
    }
  }

  private void read(boolean sound) {
    try (Index<byte[], byte[]> index = Index.openReadOnly(INDEX, keys, values, options);
        Cursor<byte[], byte[]> forwards = index.cursor();
        Cursor<byte[], byte[]> backwards = index.reverseCursor(KeyRange.all())) {
      long held = NativeMemory.allocatedBytes() - nativeBytes;
      require(held <= Targets.MAX_BYTES, "opening took " + held + " native bytes");
      long count = 0;
      byte[] previous = null;
      for (; forwards.next(); count++) {
        boolean paired = backwards.next();
        byte[] key = forwards.key();
        require(
            !sound || !Arrays.equals(previous, key), "the verifier passed a key that stands twice");
        previous = key;
        if (count % ENTRIES_PER_LOOKUP == 0 && count < index.size()) {
          byte[] value = index.get(key);
          long rank = index.rank(key);
          boolean agrees =
              Arrays.equals(index.keyAt(count), key)
                  && Arrays.equals(value, forwards.value())
                  && rank == count;
          require(!sound || (paired && agrees), "the reads disagree at rank " + count);
        }
      }
      if (sound) {
        requireEqual("size", count, index.size());
      }
    }
  }

  private void write() {
    try (Index<byte[], byte[]> index = Index.open(INDEX, keys, values, options)) {
      index.put(new byte[Math.abs(keys.width())], new byte[Math.abs(values.width())]);
      index.remove(index.keyAt(index.size() / 2));
      index.compact(CompactionPlan.untilSorted());
    }
  }
}
