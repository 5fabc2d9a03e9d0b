package dev.ferrers.fuzz.parser;

import static dev.ferrers.fuzz.sample.Sample.INDEX;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Types;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A log or a redo file, which takes the place of the one in a sample index. */
final class RecordsTarget implements Target {
  private static final int IN_PLACE = 2;
  private static final int OPEN_LOG = 4;

  private final DirectoryImage base;
  private final Manifest manifest;
  private final FileName name;
  private final Extent extent;

  RecordsTarget(Sample.State state, Types types, FileKind kind) {
    DirectoryImage files = Sample.of(state, types, 1).files();
    manifest = Manifest.decode(files.bytes(FileName.MANIFEST), INDEX);
    base = files;
    extent =
        kind == FileKind.LOG ? manifest.logs().get(0) : Objects.requireNonNull(manifest.redo());
    name = new FileName(kind, extent.number());
  }

  @Override
  public List<byte[]> seeds() {
    byte[] records = Arrays.copyOf(base.bytes(name.toString()), (int) extent.length());
    return List.of(
        Input.of(0, records),
        Input.of(Input.KEEP_CHECKSUMS | IN_PLACE, records),
        name.kind() == FileKind.LOG
            ? Input.of(OPEN_LOG | IN_PLACE, records, new byte[2 * RecordHeader.BYTES])
            : Input.of(IN_PLACE, records));
  }

  @Override
  public boolean parse(byte[] bytes) {
    Input input = new Input(bytes);
    byte[] file = input.bytes();
    if (!input.has(Input.KEEP_CHECKSUMS)) {
      makeChecksumsValid(file);
    }
    Extent whole = new Extent(name.number(), Math.max(LogHeader.BYTES, file.length));
    Extent log = input.has(OPEN_LOG) ? new Extent(name.number(), Extent.OPEN) : whole;
    boolean isLog = name.kind() == FileKind.LOG;
    Manifest naming =
        new Manifest(
            manifest.nextNumber(),
            manifest.lattice(),
            false,
            isLog ? null : whole,
            isLog ? List.of(log) : List.of());
    return Exercise.run(
        base.with(name.toString(), file).with(FileName.MANIFEST, naming.encode()),
        input.has(IN_PLACE));
  }

  /** Follows the lengths as far as they lead. A header is made valid even if its length is not. */
  private void makeChecksumsValid(byte[] file) {
    Input.seal(file, 0, LogHeader.BYTES);
    FileId id = new FileId(manifest.indexId(), name.number());
    ByteBuffer fields = Input.fields(file);
    Checksums checksums = new Checksums();
    for (int at = LogHeader.BYTES; at + RecordHeader.BYTES <= file.length; ) {
      int payload = at + RecordHeader.BYTES;
      int length = fields.getInt(at + RecordHeader.LENGTH_OFFSET);
      boolean fits = length >= 0 && length <= file.length - payload;
      if (fits) {
        fields.putInt(
            at + RecordHeader.PAYLOAD_CHECKSUM_OFFSET, checksums.of(file, payload, length));
      }
      int covered = at + Integer.BYTES;
      fields.putInt(at, checksums.placed(id, at, file, covered, payload - covered));
      at = fits ? payload + length : payload;
    }
  }
}
