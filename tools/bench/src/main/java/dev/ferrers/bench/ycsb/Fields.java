package dev.ferrers.bench.ycsb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import site.ycsb.ByteIterator;
import site.ycsb.StringByteIterator;

/** A record as one value: for each field, a byte of length and the name, then two and the text. */
final class Fields {
  private Fields() {}

  static byte[] encode(Map<String, ByteIterator> fields) {
    int bytes = 0;
    for (Map.Entry<String, ByteIterator> field : fields.entrySet()) {
      bytes += 1 + field.getKey().length() + Short.BYTES + (int) field.getValue().bytesLeft();
    }
    ByteBuffer record = ByteBuffer.allocate(bytes);
    fields.forEach(
        (name, text) -> {
          record.put((byte) name.length()).put(name.getBytes(ISO_8859_1));
          record.putShort((short) text.bytesLeft()).put(text.toString().getBytes(ISO_8859_1));
        });
    return record.array();
  }

  /** Adds the wanted fields of a record, or all for null, to a map. */
  static void decode(
      DirectBuffer record, @Nullable Set<String> wanted, Map<String, ByteIterator> fields) {
    byte[] bytes = new byte[record.capacity()];
    record.getBytes(0, bytes);
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      String name = text(rest, rest.get());
      String text = text(rest, rest.getShort());
      if (wanted == null || wanted.contains(name)) {
        fields.put(name, new StringByteIterator(text));
      }
    }
  }

  private static String text(ByteBuffer source, int length) {
    int start = source.position();
    source.position(start + length);
    return new String(source.array(), source.arrayOffset() + start, length, ISO_8859_1);
  }
}
