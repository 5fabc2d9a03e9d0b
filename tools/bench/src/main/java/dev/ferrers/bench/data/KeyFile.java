package dev.ferrers.bench.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's keys, one on each line, in one of three forms. */
public final class KeyFile {
  /** Any quote or padding, and a UTF-8 byte-order mark, come before the first field. */
  private static final Pattern FIRST_FIELD =
      Pattern.compile("(?:\\xEF\\xBB\\xBF)?[\\s\"]*([^\\s\",;|]*)");

  private static final int IPV6_BYTES = 16;

  private KeyFile() {}

  /** Reads the whole number that starts each line, below a header if there is one. */
  public static long[] read(Path file) throws IOException {
    return firstFields(file, "a long", Long::parseLong).stream().mapToLong(key -> key).toArray();
  }

  /** Makes a dataset of the IPv6 address, or the first of the block, that starts each line. */
  public static ByteDataset addresses(Path file, Path folder) throws IOException {
    List<byte[]> keys = firstFields(file, "an IPv6 address", KeyFile::address);
    return ByteKeys.withValues(folder, keys.toArray(byte[][]::new), IPV6_BYTES, Long.BYTES);
  }

  /** Makes a dataset of whole lines, such as the paths that {@code find} prints. */
  public static ByteDataset lines(Path file, Path folder) throws IOException {
    List<byte[]> keys =
        Files.readAllLines(file, ISO_8859_1).stream()
            .filter(line -> !line.isEmpty())
            .map(line -> line.getBytes(ISO_8859_1))
            .toList();
    return ByteKeys.withValues(
        folder, some(keys, file).toArray(byte[][]::new), ByteDataset.ANY_WIDTH, Long.BYTES);
  }

  private static byte[] address(String block) {
    try {
      // In brackets it is read as a literal, and never looked up as a name.
      byte[] bytes =
          InetAddress.getByName("[" + block.replaceFirst("/\\d+$", "") + "]").getAddress();
      if (bytes.length == IPV6_BYTES) {
        return bytes;
      }
      throw new IllegalArgumentException("it stands for an IPv4 address");
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static <T> List<T> firstFields(Path file, String kind, Function<String, T> parser)
      throws IOException {
    List<T> keys = new ArrayList<>();
    try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
      int number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        Matcher matcher = FIRST_FIELD.matcher(line);
        String field = matcher.lookingAt() ? matcher.group(1) : "";
        boolean header = number == 1 && field.matches("\\p{Alpha}[^:]*");
        if (header || line.isBlank()) {
          continue;
        }
        try {
          keys.add(parser.apply(field));
        } catch (IllegalArgumentException e) {
          throw new IOException(file + ", line " + number + ": '" + field + "' is not " + kind, e);
        }
      }
    }
    return some(keys, file);
  }

  private static <T> List<T> some(List<T> keys, Path file) throws IOException {
    if (keys.isEmpty()) {
      throw new IOException(file + " holds no keys");
    }
    return keys;
  }
}
