package dev.ferrers.kafka;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.query.Position;

/**
 * How far a store has come. It is the value of the index's empty key, so that one commit holds both
 * it and the entries that it describes. Its store's lock guards it, but for the stream time and the
 * position, which any thread may read.
 *
 * <pre>
 * version, 1 byte | layout | dirty, 1 byte | stream time, 8 | next duplicate, 8 | offsets | position
 * offsets, position: count, 4 | that many of: topic | partition, 4 | offset, 8
 * </pre>
 *
 * Numbers and strings are as {@link DataOutputStream} writes them.
 */
final class Progress {
  private static final int VERSION = 1;

  /** What the keys and values mean. Entries of one layout are nonsense in another. */
  final String layout;

  /** The last changelog offsets that Streams has committed. */
  final Map<TopicPartition, Long> offsets = new HashMap<>();

  /** The last input offsets that led to a write. */
  final Position position = Position.emptyPosition();

  /** Whether the index may hold writes that Streams has not committed. */
  boolean dirty;

  volatile long streamTime = -1;
  long nextDuplicate;

  Progress(String layout) {
    this.layout = layout;
  }

  static Progress decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw new IOException("it has version " + version + ", and this release reads " + VERSION);
      }
      Progress progress = new Progress(in.readUTF());
      progress.dirty = in.readBoolean();
      progress.streamTime = in.readLong();
      progress.nextDuplicate = in.readLong();
      progress.offsets.putAll(readOffsets(in));
      readOffsets(in)
          .forEach(
              (at, offset) -> progress.position.withComponent(at.topic(), at.partition(), offset));
      return progress;
    } catch (IOException e) {
      throw new UncheckedIOException("the entry of the offsets is unreadable: " + e, e);
    }
  }

  byte[] encode() {
    Map<TopicPartition, Long> inputs = new HashMap<>();
    for (String topic : position.getTopics()) {
      position
          .getPartitionPositions(topic)
          .forEach((partition, offset) -> inputs.put(new TopicPartition(topic, partition), offset));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      out.writeUTF(layout);
      out.writeBoolean(dirty);
      out.writeLong(streamTime);
      out.writeLong(nextDuplicate);
      writeOffsets(offsets, out);
      writeOffsets(inputs, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Notes a commit. Streams gives no offsets to withdraw them all, and null to withdraw one. */
  void commit(Map<TopicPartition, Long> changelogOffsets) {
    dirty = false;
    if (changelogOffsets.isEmpty()) {
      offsets.clear();
    }
    changelogOffsets.forEach(
        (partition, offset) -> {
          if (offset == null) {
            offsets.remove(partition);
          } else {
            offsets.put(partition, offset);
          }
        });
  }

  private static Map<TopicPartition, Long> readOffsets(DataInputStream in) throws IOException {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      offsets.put(new TopicPartition(in.readUTF(), in.readInt()), in.readLong());
    }
    return offsets;
  }

  private static void writeOffsets(Map<TopicPartition, Long> offsets, DataOutputStream out)
      throws IOException {
    out.writeInt(offsets.size());
    for (Map.Entry<TopicPartition, Long> entry : offsets.entrySet()) {
      out.writeUTF(entry.getKey().topic());
      out.writeInt(entry.getKey().partition());
      out.writeLong(entry.getValue());
    }
  }
}
