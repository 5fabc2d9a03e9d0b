package dev.ferrers.independent;

import static dev.ferrers.independent.Bytes.checksum;
import static dev.ferrers.independent.Bytes.part;
import static dev.ferrers.independent.Bytes.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jpountz.lz4.LZ4Factory;

/** The page "Log and redo files". */
final class Records {
  static final int COMMIT = 1;
  static final int SYNC_MARK = 2;
  static final int PATCH = 3;

  /** A valid record, with the raw bytes of each of its frames. */
  record Valid(int type, List<ByteBuffer> frames) {}

  private final ByteBuffer file;
  private final Set<String> features;

  /** Notes in {@code features} what it meets. */
  Records(ByteBuffer file, Set<String> features) {
    this.file = file;
    this.features = features;
  }

  /** Reads up to a sealed length, or an open log if that is 0. */
  List<Valid> read(long sealedLength) {
    List<Valid> records = new ArrayList<>();
    int at = 64;
    while ((sealedLength == 0 || at < sealedLength) && startsRecord(at)) {
      ByteBuffer payload = part(file, at + 24, file.getInt(at + 8));
      if (file.getInt(at + 4) != checksum(payload)) {
        break;
      }
      require(file.getLong(at + 16) <= at, "synced length");
      records.add(new Valid(file.getInt(at + 12), frames(payload)));
      at += 24 + payload.limit();
    }
    if (sealedLength != 0) {
      require(at == sealedLength, "valid records up to the sealed length");
    } else {
      requireOpenEnd(at);
    }
    return records;
  }

  private void requireOpenEnd(int end) {
    require(file.limit() - end >= 24, "room after the last record");
    for (int at = end + 1; at + 24 <= file.limit(); at++) {
      require(!startsRecord(at) || file.getLong(at + 16) <= end, "no synced record is harmed");
    }
    if (!Bytes.isZero(file, end, file.limit())) {
      features.add("torn tail");
    }
  }

  private boolean startsRecord(int at) {
    return at + 24 <= file.limit()
        && file.getInt(at)
            == checksum(part(file, at + 4, 20), file.getLong(16), file.getLong(24), at);
  }

  private List<ByteBuffer> frames(ByteBuffer payload) {
    List<ByteBuffer> frames = new ArrayList<>();
    while (payload.hasRemaining()) {
      int raw = payload.getChar();
      byte[] bytes = Bytes.take(payload, payload.getChar());
      require(bytes.length > 0 && bytes.length <= raw, "frame lengths");
      if (bytes.length < raw) {
        features.add("LZ4");
        bytes = LZ4Factory.safeInstance().safeDecompressor().decompress(bytes, raw);
        require(bytes.length == raw, "raw length");
      }
      frames.add(Bytes.of(bytes));
    }
    if (frames.size() > 1) {
      features.add("several frames");
    }
    return frames;
  }
}
