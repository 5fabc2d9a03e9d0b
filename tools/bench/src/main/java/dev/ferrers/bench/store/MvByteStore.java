package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Records;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.type.BasicDataType;
import org.jspecify.annotations.Nullable;

/** H2's MVStore with keys and values of bytes. */
final class MvByteStore implements ByteStore {
  private final Mv<byte[], byte[]> mv;

  MvByteStore(Path folder, Durability durability) {
    mv = new Mv<>(folder, Mv.Commits.of(durability), new Bytes(), new Bytes());
  }

  @Override
  public void load(Records entries, int count) {
    mv.load(count, rank -> mv.map.append(entries.next().clone(), entries.value().clone()));
  }

  @Override
  public Client client() {
    return new MapClient();
  }

  @Override
  public void close() {
    mv.close();
  }

  private final class MapClient implements Client {
    private final UnsafeBuffer view = new UnsafeBuffer();
    private Cursor<byte[], byte[]> cursor = mv.map.cursor(null);

    @Override
    public @Nullable DirectBuffer get(byte[] key) {
      byte[] value = mv.map.get(key);
      return value == null ? null : view(value);
    }

    @Override
    public boolean seek(byte[] key) {
      cursor = mv.map.cursor(key);
      return next();
    }

    @Override
    public boolean next() {
      return cursor.hasNext() && cursor.next() != null;
    }

    @Override
    public DirectBuffer key() {
      return view(cursor.getKey());
    }

    @Override
    public DirectBuffer value() {
      return view(cursor.getValue());
    }

    @Override
    public void put(byte[] key, byte[] value) {
      mv.put(key, value);
      mv.commit();
    }

    @Override
    public void refresh() {}

    @Override
    public void close() {}

    private DirectBuffer view(byte[] bytes) {
      view.wrap(bytes);
      return view;
    }
  }

  /** Arrays of bytes, in unsigned order. */
  private static final class Bytes extends BasicDataType<byte[]> {
    private static final int ARRAY_HEADER_BYTES = 16;

    @Override
    public int compare(byte[] a, byte[] b) {
      return Arrays.compareUnsigned(a, b);
    }

    @Override
    public int getMemory(byte[] bytes) {
      return ARRAY_HEADER_BYTES + bytes.length;
    }

    @Override
    public void write(WriteBuffer target, byte[] bytes) {
      target.putVarInt(bytes.length).put(bytes);
    }

    @Override
    public byte[] read(ByteBuffer source) {
      byte[] bytes = new byte[DataUtils.readVarInt(source)];
      source.get(bytes);
      return bytes;
    }

    @Override
    public byte[][] createStorage(int size) {
      return new byte[size][];
    }
  }
}
