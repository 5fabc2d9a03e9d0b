package dev.ferrers.cli.backup;

import dev.ferrers.cli.shell.Shell;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * Reads a backup in about a mebibyte of memory beside one entry, whatever lengths it claims. Every
 * entry that it gives has passed a checksum, but the backup is known to be whole only once {@link
 * #next} returns false.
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

  private static final Map.Entry<byte[], byte[]> NO_ENTRY = Map.entry(new byte[0], new byte[0]);

  private final SectionInput in;
  private final BackupHeader header;
  private final Coding coding;
  private Map.Entry<byte[], byte[]> entry = NO_ENTRY;
  private long entriesRead;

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
    coding = Coding.of(header.schema());
  }

  /** Opens the backup in a file, or on standard input for {@code -}, for as long as it is used. */
  public static void open(Path file, Shell shell, Use use) throws IOException {
    if (Shell.isStandardStream(file)) {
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
      if (coding.hasMore()) {
        throw in.damage("the chunks hold more than the header's " + entriesRead + " entries");
      }
      in.requireEnd();
      return false;
    }
    byte[] previousKey = key();
    // Two of the largest values need not fit the heap at once.
    entry = NO_ENTRY;
    try {
      entry = coding.read(in);
    } catch (IllegalArgumentException e) {
      throw in.damage(String.valueOf(e.getMessage()));
    }
    if (entriesRead++ > 0 && Arrays.compareUnsigned(previousKey, key()) >= 0) {
      throw in.damage("the key of entry " + entriesRead + " is not above the one before it");
    }
    return true;
  }

  /** Returns the entry's key as its codec's bytes, which the caller must not change. */
  public byte[] key() {
    return entry.getKey();
  }

  /** Returns the entry's value likewise. */
  public byte[] value() {
    return entry.getValue();
  }
}
