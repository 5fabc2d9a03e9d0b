package dev.ferrers.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file that says which other files make up an index.
 *
 * <pre>
 * 0          32            40            48          52          56               568
 * | preamble | redo number | redo length | immutable | log count | lattice header | logs | deltas | sum |
 * </pre>
 *
 * @param nextNumber no file of the index has this number or a higher one
 * @param deltas the deltas over the lattice, oldest first. Their headers are stored
 * @param immutable whether the lattice file must never be changed in place
 * @param redo the redo file of an unfinished change in place
 * @param logs the logs that follow the lattice, oldest first
 */
public record Manifest(
    long nextNumber,
    LatticeHeader lattice,
    List<LatticeHeader> deltas,
    boolean immutable,
    @Nullable Extent redo,
    List<Extent> logs) {
  public static final int REDO_OFFSET = 32;
  public static final int IMMUTABLE_OFFSET = 48;
  public static final int LOG_COUNT_OFFSET = 52;
  public static final int LATTICE_OFFSET = 56;
  public static final int LOGS_OFFSET = LATTICE_OFFSET + LatticeHeader.BYTES;
  public static final int MAX_LOGS = 4096;
  public static final int MAX_DELTAS = 200;

  /** No manifest, of this version or a later one, is longer. */
  public static final int MAX_BYTES = 1 << 20;

  private static final int EXTENT_BYTES = 2 * Long.BYTES;

  /** A log or redo file, and the offset at which its records end. */
  public record Extent(long number, long length) {
    /** The length of a log that may still grow. */
    public static final long OPEN = 0;

    public Extent {
      if (number < 1 || (length != OPEN && length < LogHeader.BYTES)) {
        throw new IllegalArgumentException("no log has number " + number + " and length " + length);
      }
    }

    public boolean isOpen() {
      return length == OPEN;
    }
  }

  public Manifest(
      long nextNumber,
      LatticeHeader lattice,
      boolean immutable,
      @Nullable Extent redo,
      List<Extent> logs) {
    this(nextNumber, lattice, List.of(), immutable, redo, logs);
  }

  public Manifest {
    deltas = List.copyOf(deltas);
    requireStack(lattice, deltas, nextNumber);
    logs = List.copyOf(logs);
    if (logs.size() > MAX_LOGS) {
      throw new IllegalArgumentException("an index cannot have " + logs.size() + " logs");
    }
    long highest = 0;
    for (int i = 0; i < logs.size(); i++) {
      Extent log = logs.get(i);
      if (log.number() <= highest || (log.isOpen() && i < logs.size() - 1)) {
        throw new IllegalArgumentException("log " + log.number() + " is out of order");
      }
      highest = log.number();
    }
    if (redo != null && redo.isOpen()) {
      throw new IllegalArgumentException("the redo file has no length");
    }
    highest = Math.max(highest, Math.max(lattice.id().number(), redo == null ? 0 : redo.number()));
    if (highest >= nextNumber) {
      throw new IllegalArgumentException("file " + highest + " is not below " + nextNumber);
    }
  }

  public long indexId() {
    return lattice.id().indexId();
  }

  /** Returns the newest delta, or else the lattice. The logs go on from its commit. */
  public LatticeHeader top() {
    return deltas.isEmpty() ? lattice : deltas.get(deltas.size() - 1);
  }

  /** Returns the numbered files that make up the index. */
  public List<FileName> files() {
    List<FileName> names = new ArrayList<>();
    names.add(lattice.fileName());
    deltas.forEach(delta -> names.add(delta.fileName()));
    if (redo != null) {
      names.add(FileName.redo(redo.number()));
    }
    for (Extent log : logs) {
      names.add(FileName.log(log.number()));
    }
    return names;
  }

  public byte[] encode() {
    int flags = lattice.flags() | (deltas.isEmpty() ? 0 : Preamble.DELTAS);
    byte[] bytes =
        Preamble.start(
            FileKind.MANIFEST,
            new FileId(indexId(), nextNumber),
            flags,
            bytes(logs.size()) + deltas.size() * LatticeHeader.BYTES);
    for (int i = 0; i < deltas.size(); i++) {
      System.arraycopy(
          deltas.get(i).encode(), 0, bytes, deltaOffset(logs.size(), i), LatticeHeader.BYTES);
    }
    if (redo != null) {
      putExtent(bytes, REDO_OFFSET, redo);
    }
    Fields.putInt(bytes, IMMUTABLE_OFFSET, immutable ? 1 : 0);
    Fields.putInt(bytes, LOG_COUNT_OFFSET, logs.size());
    System.arraycopy(lattice.encode(), 0, bytes, LATTICE_OFFSET, LatticeHeader.BYTES);
    for (int i = 0; i < logs.size(); i++) {
      putExtent(bytes, LOGS_OFFSET + i * EXTENT_BYTES, logs.get(i));
    }
    return Checksums.seal(bytes);
  }

  /** Decodes the whole of {@code file}. */
  public static Manifest decode(byte[] bytes, Path file) {
    FileId id = Preamble.check(FileKind.MANIFEST, bytes, bytes(0), file);
    int logCount = Fields.getInt(bytes, LOG_COUNT_OFFSET);
    boolean hasDeltas = (Preamble.flags(bytes) & Preamble.DELTAS) != 0;
    int deltaCount =
        hasDeltas ? Math.max(1, (bytes.length - bytes(logCount)) / LatticeHeader.BYTES) : 0;
    if (logCount < 0
        || logCount > MAX_LOGS
        || bytes.length != bytes(logCount) + deltaCount * LatticeHeader.BYTES) {
      throw new DamageException(
          file, LOG_COUNT_OFFSET, bytes.length + " bytes cannot list " + logCount + " logs");
    }
    LatticeHeader lattice = header(bytes, LATTICE_OFFSET, file);
    List<LatticeHeader> deltas = new ArrayList<>();
    for (int i = 0; i < deltaCount; i++) {
      deltas.add(header(bytes, deltaOffset(logCount, i), file));
    }
    if (lattice.id().indexId() != id.indexId()) {
      throw new DamageException(file, LATTICE_OFFSET, "the lattice belongs to another index");
    }
    try {
      List<Extent> logs = new ArrayList<>();
      for (int i = 0; i < logCount; i++) {
        logs.add(extent(bytes, LOGS_OFFSET + i * EXTENT_BYTES));
      }
      Extent redo = Words.get(bytes, REDO_OFFSET) == 0 ? null : extent(bytes, REDO_OFFSET);
      boolean immutable = Fields.getInt(bytes, IMMUTABLE_OFFSET) != 0;
      return new Manifest(id.number(), lattice, deltas, immutable, redo, logs);
    } catch (IllegalArgumentException e) {
      throw Preamble.impossible(file, Preamble.BYTES, e);
    }
  }

  /** Returns where the header of a delta lies. */
  public static int deltaOffset(int logCount, int delta) {
    return LOGS_OFFSET + logCount * EXTENT_BYTES + delta * LatticeHeader.BYTES;
  }

  private static LatticeHeader header(byte[] bytes, int offset, Path file) {
    try {
      return LatticeHeader.decode(
          Arrays.copyOfRange(bytes, offset, offset + LatticeHeader.BYTES), file);
    } catch (DamageException e) {
      throw new DamageException(file, offset + e.offset(), e.detail());
    }
  }

  private static void requireStack(
      LatticeHeader lattice, List<LatticeHeader> deltas, long nextNumber) {
    if (lattice.extras().isDelta() || deltas.size() > MAX_DELTAS) {
      throw new IllegalArgumentException(
          "an index has one lattice, and at most " + MAX_DELTAS + " deltas");
    }
    long sequence = lattice.sequence();

    for (LatticeHeader delta : deltas) {

      if (!delta.extras().isDelta()
          || delta.id().indexId() != lattice.id().indexId()
          || delta.id().number() >= nextNumber
          || !delta.schema().equals(lattice.schema())
          || delta.sequence() < sequence) {
        throw new IllegalArgumentException(
            delta.fileName() + " does not fit over what precedes it");
      }
      sequence = delta.sequence();
    }
  }

  private static int bytes(int logCount) {
    return LOGS_OFFSET + logCount * EXTENT_BYTES + Integer.BYTES;
  }

  private static void putExtent(byte[] bytes, int offset, Extent extent) {
    Words.put(bytes, offset, extent.number());
    Words.put(bytes, offset + Long.BYTES, extent.length());
  }

  private static Extent extent(byte[] bytes, int offset) {
    return new Extent(Words.get(bytes, offset), Words.get(bytes, offset + Long.BYTES));
  }
}
