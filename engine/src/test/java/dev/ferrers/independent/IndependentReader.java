package dev.ferrers.independent;

import static dev.ferrers.independent.Bytes.part;
import static dev.ferrers.independent.Bytes.require;
import static dev.ferrers.independent.Bytes.requireHeader;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Decodes a small index by docs/file-format*.md and checks what they state. It tests those pages,
 * so change it only from them, and never from the product's code.
 */
public final class IndependentReader {
  private final Path directory;
  private final ByteBuffer manifest;
  private final long indexId;
  private final LatticeImage lattice;
  private final Map<byte[], byte[]> entries;
  private final Set<String> features = new TreeSet<>();
  private long sequence;

  public IndependentReader(Path directory) throws IOException {
    this.directory = directory;
    manifest = Bytes.of(Files.readAllBytes(directory.resolve("manifest")));
    indexId = manifest.getLong(16);
    int logs = manifest.getInt(52);
    int deltas = (manifest.limit() - 572 - 16 * logs) / 512;
    require(manifest.limit() == 568 + 16 * logs + 512 * deltas + 4, "the manifest's length");

    ByteBuffer header = part(manifest, 56, 512);
    lattice = new LatticeImage(header, features);
    int flags = lattice.isFixedWidth() ? 0 : 1;
    requireHeader(
        manifest, "FERRMANI", flags | (deltas > 0 ? 2 : 0), indexId, manifest.getLong(24));
    requireHeader(header, "FERRLATT", flags, indexId, header.getLong(24));
    sequence = header.getLong(32);
    ByteBuffer file = open(header.getLong(24), "lattice");
    if (manifest.getLong(32) == 0) {
      require(part(file, 0, 512).equals(header), "both headers are equal");
    } else {
      file = throughRedo(file);
    }
    entries = lattice.read(file);
    for (int i = 0; i < deltas; i++) {
      ByteBuffer delta = part(manifest, 568 + 16 * logs + 512 * i, 512);
      requireHeader(delta, "FERRDELT", flags | 2, indexId, delta.getLong(24));
      require(delta.getLong(32) >= sequence, "sequence numbers ascend");
      sequence = delta.getLong(32);
      DeltaImage.apply(open(delta.getLong(24), "delta"), delta, entries, features);
    }
    for (int i = 0; i < logs; i++) {
      long sealedLength = manifest.getLong(576 + 16 * i);
      require(sealedLength != 0 || i == logs - 1, "only the last log is open");
      features.add(sealedLength == 0 ? "open log" : "sealed log");
      replay(manifest.getLong(568 + 16 * i), sealedLength);
    }
  }

  /** Returns a line of key and value for each entry, in order. */
  public List<String> lines() {
    return entries.entrySet().stream()
        .map(entry -> lattice.key.show(entry.getKey()) + " " + lattice.value.show(entry.getValue()))
        .toList();
  }

  /** Names the optional parts of the format that the index uses. */
  public Set<String> features() {
    return features;
  }

  private ByteBuffer throughRedo(ByteBuffer file) throws IOException {
    features.add("redo");
    ByteBuffer patched = Bytes.of(new byte[lattice.fileBytes()]);
    patched.put(0, file, 0, Math.min(file.limit(), patched.limit()));
    ByteBuffer redo = openRecords(manifest.getLong(32), "redo", "FERRREDO", 0);
    for (Records.Valid record : new Records(redo, features).read(manifest.getLong(40))) {
      require(record.type() == Records.PATCH, "a redo file holds patches");
      for (ByteBuffer frame : record.frames()) {
        while (frame.hasRemaining()) {
          patched.put(Math.toIntExact(frame.getLong()), Bytes.take(frame, frame.getChar()));
        }
      }
    }
    return patched;
  }

  private void replay(long number, long sealedLength) throws IOException {
    ByteBuffer log = openRecords(number, "log", "FERRWLOG", sequence + 1);
    for (Records.Valid record : new Records(log, features).read(sealedLength)) {
      if (record.type() == Records.COMMIT) {
        sequence++;
        if (lattice.isFixedWidth()) {
          record.frames().forEach(this::apply);
        } else {
          applyWithLengths(record.frames());
        }
      } else {
        require(record.type() == Records.SYNC_MARK && record.frames().isEmpty(), "a sync mark");
        features.add("sync mark");
      }
    }
  }

  private void apply(ByteBuffer changes) {
    while (changes.hasRemaining()) {
      byte kind = changes.get();
      byte[] key = lattice.key.read(changes);
      if (kind == 1) {
        entries.put(key, lattice.value.read(changes));
      } else {
        require(kind == 2, "a put or a remove");
        entries.remove(key);
      }
    }
  }

  private void applyWithLengths(List<ByteBuffer> frames) {
    ByteBuffer changes = Bytes.of(new byte[frames.stream().mapToInt(ByteBuffer::limit).sum()]);
    frames.forEach(changes::put);
    changes.flip();
    while (changes.hasRemaining()) {
      byte kind = changes.get();
      int keyLength = changes.getChar();
      int valueLength = changes.getInt();
      byte[] key = lattice.key.take(changes, keyLength);
      if (kind == 1) {
        entries.put(key, lattice.value.take(changes, valueLength));
      } else {
        require(kind == 2 && valueLength == 0, "a put or a remove");
        entries.remove(key);
      }
    }
  }

  private ByteBuffer openRecords(long number, String extension, String magic, long firstSequence)
      throws IOException {
    ByteBuffer file = open(number, extension);
    requireHeader(part(file, 0, 64), magic, 0, indexId, number);
    require(file.getLong(32) == firstSequence && Bytes.isZero(file, 40, 60), "the first sequence");
    return file;
  }

  private ByteBuffer open(long number, String extension) throws IOException {
    require(number < manifest.getLong(24), "the next unused number");
    return Bytes.read(directory, number, extension);
  }
}
