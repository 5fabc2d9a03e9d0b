package dev.ferrers.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Failures;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or standard input, with any gzip taken off. */
final class InputFile implements Closeable {
  private static final int MAGIC_BYTES = 6;
  private static final String GZIP_MAGIC = "\037\213";

  /** Files that people mistake for CSV, by their first bytes. */
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\003\004", "a workbook or a zip archive; save it as CSV, or unpack it",
          "\320\317\021\340", "an Excel workbook; save it as CSV",
          "\050\265\057\375", "compressed with zstd; unpack it into a pipe",
          "\3757zXZ\000", "compressed with xz; unpack it into a pipe");

  private final Path path;
  private final String name;
  private final long size;
  private final InputStream source;
  private long bytesRead;

  private InputFile(Path path, String name, long size, InputStream source) {
    this.path = path;
    this.name = name;
    this.size = size;
    this.source = source;
  }

  static InputFile open(Path path, InputStream standardInput) throws IOException {
    if (Shell.isStandardStream(path)) {
      return new InputFile(path, "standard input", Progress.UNKNOWN, standardInput);
    }
    if (Files.isDirectory(path)) {
      throw CommandFailure.badInput(path + " is a directory, not a file of entries");
    }
    if (Files.notExists(path)) {
      throw CommandFailure.badInput(path + ": no such file");
    }
    long size = Files.isRegularFile(path) ? Files.size(path) : Progress.UNKNOWN;
    try {
      // Files.newInputStream fails on the pipes that a shell passes as /dev/fd/N.
      return new InputFile(path, path.toString(), size, new FileInputStream(path.toFile()));
    } catch (FileNotFoundException e) {
      throw new CommandFailure(ExitCode.IO_FAILURE, "cannot read " + e.getMessage());
    }
  }

  /** Opens the file a second time, or returns null for a pipe, which can be read only once. */
  @Nullable InputFile again() throws IOException {
    return size == Progress.UNKNOWN ? null : open(path, InputStream.nullInputStream());
  }

  String name() {
    return name;
  }

  /** The size as stored, or {@link Progress#UNKNOWN}. */
  long size() {
    return size;
  }

  long bytesRead() {
    return bytesRead;
  }

  /** Returns the content. Call it once. */
  InputStream content() throws IOException {
    PushbackInputStream stored = new PushbackInputStream(new Counted(), MAGIC_BYTES);
    byte[] first = stored.readNBytes(MAGIC_BYTES);
    stored.unread(first);
    String magic = new String(first, ISO_8859_1);
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (magic.startsWith(kind.getKey())) {
        throw CommandFailure.badInput(name + " is " + kind.getValue());
      }
    }
    return magic.startsWith(GZIP_MAGIC) ? new GZIPInputStream(stored, 1 << 16) : stored;
  }

  /** Words a failure to read the content. */
  CommandFailure failure(IOException e) {
    if (e instanceof EOFException) {
      return CommandFailure.badInput(name + ": the gzip data is cut short");
    }
    if (e instanceof ZipException) {
      return CommandFailure.badInput(name + ": the gzip data is damaged: " + e.getMessage());
    }
    return new CommandFailure(
        ExitCode.IO_FAILURE, "cannot read " + name + ": " + Failures.describe(e));
  }

  /** Returns the refusal of the whole input for what stands on one line. */
  CommandFailure refusal(long line, String cause) {
    return CommandFailure.badInput(name + ", line " + line + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private final class Counted extends FilterInputStream {
    Counted() {
      super(source);
    }

    @Override
    public int read() throws IOException {
      int b = in.read();
      bytesRead += b < 0 ? 0 : 1;
      return b;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      bytesRead += Math.max(0, count);
      return count;
    }

    /** Before Java 23, gunzip drops the remaining members of a pipe that is empty for a moment. */
    @Override
    public int available() {
      return 1;
    }
  }
}
