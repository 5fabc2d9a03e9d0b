package dev.ferrers.bench.store;

import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.Cursor;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.Loader;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.ByteDataset.Widths;
import dev.ferrers.bench.data.Records;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Ferrers, through the typed {@link Index}. */
final class FerrersByteStore implements ByteStore {
  private final Index<byte[], byte[]> index;

  FerrersByteStore(Path folder, Widths widths, IndexOptions options) {
    index = Index.open(folder, codec(widths.key()), codec(widths.value()), options);
  }

  private static Codec<byte[]> codec(int width) {
    return width == ByteDataset.ANY_WIDTH ? Codecs.bytes() : Codecs.bytes(width);
  }

  @Override
  public void load(Records entries, int count) {
    try (Loader<byte[], byte[]> loader = index.loader()) {
      for (int i = 0; i < count; i++) {
        loader.add(entries.next(), entries.value());
      }
      loader.commit();
    }
  }

  @Override
  public Client client() {
    return new IndexClient();
  }

  @Override
  public void close() {
    index.close();
  }

  private final class IndexClient implements Client {
    /** Holds the last key or value that was read. */
    private final byte[] bytes = new byte[Records.MAX_BYTES];

    private final UnsafeBuffer view = new UnsafeBuffer();
    private @Nullable Cursor<byte[], byte[]> cursor;

    @Override
    public @Nullable DirectBuffer get(byte[] key) {
      int length = index.get(key, bytes);
      return length < 0 ? null : first(length);
    }

    @Override
    public boolean seek(byte[] key) {
      cursor().seek(key);
      return next();
    }

    @Override
    public boolean next() {
      return cursor().next();
    }

    @Override
    public DirectBuffer key() {
      return first(cursor().key(bytes));
    }

    @Override
    public DirectBuffer value() {
      return first(cursor().value(bytes));
    }

    @Override
    public void put(byte[] key, byte[] value) {
      index.put(key, value);
    }

    @Override
    public void refresh() {
      if (cursor != null) {
        cursor.close();
        cursor = null;
      }
    }

    @Override
    public void close() {
      refresh();
    }

    private Cursor<byte[], byte[]> cursor() {
      if (cursor == null) {
        cursor = index.cursor();
      }
      return cursor;
    }

    private DirectBuffer first(int length) {
      view.wrap(bytes, 0, length);
      return view;
    }
  }
}
