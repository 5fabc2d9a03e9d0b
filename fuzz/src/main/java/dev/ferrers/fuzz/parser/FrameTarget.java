package dev.ferrers.fuzz.parser;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.format.Changes;
import dev.ferrers.format.Frame;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Patch;
import dev.ferrers.format.RecordBuilder;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** One frame, compressed or not, and the changes or patches in it. */
final class FrameTarget implements Target {
  private static final LatticeLayout LAYOUT = LatticeLayout.of(Schema.LONGS, 40);

  @Override
  public List<byte[]> seeds() {
    byte[] patch = new byte[Patch.HEADER_BYTES + 3000];
    Patch.encode(LatticeLayout.CELLS_OFFSET, new byte[3000], 0, 3000, patch, 0);
    return List.of(changes(2), changes(150), encode(patch));
  }

  private static byte[] changes(int count) {
    ByteBuffer changes = ByteBuffer.allocate(17 * count + 9).order(ByteOrder.LITTLE_ENDIAN);
    for (int key = 0; key < count; key++) {
      changes.put((byte) 1).putLong(key).putLong(-key);
    }
    return encode(changes.put((byte) 2).array());
  }

  @Override
  public boolean parse(byte[] input) {
    if (input.length < Frame.HEADER_BYTES || input.length < Frame.length(input, 0)) {
      return false; // The record's reader refuses these, which the other targets reach.
    }
    byte[] raw;
    try {
      raw = decode(input, (byte) 0);
    } catch (IllegalArgumentException e) {
      return false;
    }
    // A reader reuses its array, so a block that copies from outside itself would leak old bytes.
    require(Arrays.equals(raw, decode(input, (byte) -1)), "old bytes show through the frame");
    require(Arrays.equals(raw, decode(encode(raw), (byte) 0)), "the frame does not round-trip");
    boolean changes = holdsChanges(raw);
    return holdsPatches(raw) || changes;
  }

  private static boolean holdsChanges(byte[] raw) {
    Changes changes = new Changes(Schema.LONGS);
    try {
      changes.decode(raw, raw.length);
    } catch (IllegalArgumentException e) {
      return false;
    }
    int end = 0;
    for (int i = 0; i < changes.count(); i++) {
      end = changes.next(end);
    }
    require(end == raw.length, "the changes do not fill the frame");
    return true;
  }

  private static boolean holdsPatches(byte[] raw) {
    try {
      Patch.decode(
          raw,
          raw.length,
          LAYOUT,
          (position, bytes, offset, length) ->
              require(
                  position >= LatticeLayout.CELLS_OFFSET
                      && position <= LAYOUT.fileBytes() - length
                      && offset + length <= raw.length,
                  "a patch reaches outside the frame or the lattice"));
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] decode(byte[] frame, byte filling) {
    byte[] raw = new byte[Frame.rawLength(frame, 0)];
    Arrays.fill(raw, filling);
    Frame.decode(frame, 0, raw);
    return raw;
  }

  private static byte[] encode(byte[] raw) {
    RecordBuilder record = new RecordBuilder();
    record.addFrame(raw, 0, raw.length);
    return Arrays.copyOfRange(record.bytes(), RecordHeader.BYTES, record.length());
  }
}
