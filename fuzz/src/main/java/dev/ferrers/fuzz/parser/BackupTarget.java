package dev.ferrers.fuzz.parser;

import static dev.ferrers.fuzz.model.Checks.require;
import static dev.ferrers.fuzz.model.Checks.requireEqual;

import dev.ferrers.cli.backup.BackupReader;
import dev.ferrers.cli.backup.BackupWriter;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;

/** The backup stream. Whatever is accepted must come out the same from a backup of it. */
final class BackupTarget implements Target {
  private static final int HEADER_BYTES = 30;
  private static final int NAME_LENGTHS_OFFSET = 28;
  private static final int CHUNK_HEADER_BYTES = 6;
  private static final int STORED_LENGTH_OFFSET = 4;

  @Override
  public List<byte[]> seeds() {
    return List.of(
        seed(Schema.LONGS, 3),
        seed(Schema.LONGS, 0),
        seed(new Schema("uuid", 16, "none", 0), 20),
        seed(new Schema("hex:128", 128, "hex:256", 256), 180),
        seed(new Schema("hex:11", 11, "text:2", 2), 600),
        seed(new Schema("text", Schema.ANY_WIDTH, "none", 0), 30),
        seed(new Schema("hex", Schema.ANY_WIDTH, "hex", Schema.ANY_WIDTH), 400));
  }

  /** Keys count up. Early values are noise, so that both codings of a column appear. */
  private static byte[] seed(Schema schema, int entries) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    SplittableRandom random = new SplittableRandom(entries);
    try {
      BackupWriter writer = new BackupWriter(stream, schema, entries);
      for (int i = 0; i < entries; i++) {
        byte[] value = new byte[length(schema.valueWidth(), i)];
        if (i < 2) {
          random.nextBytes(value);
        }
        writer.add(
            ByteBuffer.allocate(length(schema.keyWidth(), Long.BYTES + i % 3)).putLong(i).array(),
            value);
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Input.of(0, stream.toByteArray());
  }

  private static int length(int width, int ifAny) {
    return width == Schema.ANY_WIDTH ? ifAny : width;
  }

  @Override
  public boolean parse(byte[] bytes) {
    Input input = new Input(bytes);
    byte[] backup = input.bytes();
    if (!input.has(Input.KEEP_CHECKSUMS)) {
      makeChecksumsValid(backup);
    }
    try {
      byte[] copy = copyOf(backup);
      if (copy.length > 0) {
        requireSameEntries(reader(backup), reader(copy));
      }
      return copy.length > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a backup of the backup, or no bytes if it is refused. */
  private static byte[] copyOf(byte[] backup) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try {
      BackupReader reader = reader(backup);
      BackupWriter writer = new BackupWriter(copy, reader.schema(), reader.entries());
      while (reader.next()) {
        writer.add(reader.key(), reader.value());
      }
      writer.finish();
      return copy.toByteArray();
    } catch (DamageException | IncompatibleException e) {
      return new byte[0];
    }
  }

  private static void requireSameEntries(BackupReader original, BackupReader copy)
      throws IOException {
    requireEqual("the types", original.schema(), copy.schema());
    while (original.next()) {
      require(
          copy.next()
              && Arrays.equals(original.key(), copy.key())
              && Arrays.equals(original.value(), copy.value()),
          "the backup does not round-trip");
    }
    require(!copy.next(), "the copy has more entries");
  }

  private static BackupReader reader(byte[] backup) throws IOException {
    return new BackupReader(new ByteArrayInputStream(backup), Path.of("backup"));
  }

  /** Follows the sections as far as their lengths lead. */
  private static void makeChecksumsValid(byte[] backup) {
    ByteBuffer fields = Input.fields(backup);
    CRC32C checksum = new CRC32C();
    int at = 0;
    int length = HEADER_BYTES;
    while (at + length + Integer.BYTES <= backup.length) {
      checksum.update(backup, at, length);
      fields.putInt(at + length, (int) checksum.getValue());
      boolean namesFollow = at == 0;
      at += length + Integer.BYTES;
      if (namesFollow) {
        length =
            Byte.toUnsignedInt(backup[NAME_LENGTHS_OFFSET])
                + Byte.toUnsignedInt(backup[NAME_LENGTHS_OFFSET + 1]);
      } else if (at + CHUNK_HEADER_BYTES <= backup.length) {
        length =
            CHUNK_HEADER_BYTES + Short.toUnsignedInt(fields.getShort(at + STORED_LENGTH_OFFSET));
      } else {
        return;
      }
    }
  }
}
