package dev.ferrers.cli.backup;

import dev.ferrers.cli.shell.Shell;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Frame;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads a backup in under a mebibyte of memory, whatever lengths it claims. Every entry that it
 * gives has passed a checksum, but the backup is known to be whole only once {@link #next} returns
 * false.
 */
public final class BackupReader {
  /** What a command does with a backup. */
  @FunctionalInterface
  public interface Use {
    /** Reads as much of it as is needed. */
    void accept(BackupReader backup) throws IOException;
  }

  /** How often those who go through the entries show their progress. */
  public static final int ENTRIES_PER_UPDATE = 1 << 12;

  private static final int COUNT_BYTES = Short.BYTES;
  private static final int PREFIX_BYTES = COUNT_BYTES + Frame.HEADER_BYTES;

  private final SectionInput in;
  private final BackupHeader header;
  private final Chunk chunk;
  private final byte[] stored = new byte[PREFIX_BYTES + Frame.MAX_RAW_BYTES];
  private final byte[] key;
  private final byte[] previousKey;
  private final byte[] value;
  private long entriesRead;
  private int nextInChunk;

  /**
   * Reads the header. The stream stays the caller's to close.
   *
   * @param name what errors call the stream
   * @throws IncompatibleException if it is not a backup, or is one of a newer format
   * @throws DamageException if it is cut or damaged
   */
  public BackupReader(InputStream stream, Path name) throws IOException {
    in = new SectionInput(stream, name);
    header = BackupHeader.read(in);
    chunk = new Chunk(header.schema());
    key = new byte[header.schema().keyWidth()];
    previousKey = new byte[key.length];
    value = new byte[header.schema().valueWidth()];
  }

  /** Opens the backup in a file, or on standard input for {@code -}, for as long as it is used. */
  public static void open(Path file, Shell shell, Use use) throws IOException {
    if (file.toString().equals("-")) {
      use.accept(new BackupReader(shell.in(), Path.of("standard input")));
      return;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      use.accept(new BackupReader(stream, file));
    }
  }

  /** Returns the types of the keys and values. */
  public Schema schema() {
    return header.schema();
  }

  /** Returns the number of entries that the header promises. */
  public long entries() {
    return header.entries();
  }

  /**
   * Moves to the next entry, and says whether there is one.
   *
   * @throws DamageException if the backup is cut or damaged
   */
  public boolean next() throws IOException {
    if (entriesRead == header.entries()) {
      in.requireEnd();
      return false;
    }
    if (nextInChunk == chunk.count()) {
      readChunk();
    }
    System.arraycopy(key, 0, previousKey, 0, key.length);
    chunk.get(nextInChunk++, key, value);
    if (entriesRead++ > 0 && Arrays.compareUnsigned(previousKey, key) >= 0) {
      throw in.damage("the key of entry " + entriesRead + " is not above the one before it");
    }
    return true;
  }

  /** Returns the entry's key as its codec's bytes, in an array that {@link #next} reuses. */
  public byte[] key() {
    return key;
  }

  /** Returns the entry's value likewise. */
  public byte[] value() {
    return value;
  }

  private void readChunk() throws IOException {
    in.read(stored, 0, PREFIX_BYTES);
    in.read(stored, PREFIX_BYTES, Frame.length(stored, COUNT_BYTES) - Frame.HEADER_BYTES);
    in.endSection("a chunk");
    int count = Byte.toUnsignedInt(stored[0]) | Byte.toUnsignedInt(stored[1]) << Byte.SIZE;
    if (count > header.entries() - entriesRead) {
      throw in.damage("the chunks hold more than the header's " + header.entries() + " entries");
    }
    try {
      Frame.decode(stored, COUNT_BYTES, chunk.raw());
      chunk.decode(count, Frame.rawLength(stored, COUNT_BYTES));
    } catch (IllegalArgumentException e) {
      throw in.damage(String.valueOf(e.getMessage()));
    }
    nextInChunk = 0;
  }
}
