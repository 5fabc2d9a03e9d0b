package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Records;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reused direct memory for one key or value of any length. */
final class NativeBytes {
  private final ByteBuffer memory = ByteBuffer.allocateDirect(Records.MAX_BYTES);
  private final UnsafeBuffer whole = new UnsafeBuffer(memory);
  private final UnsafeBuffer view = new UnsafeBuffer();

  /** Copies bytes in, for LMDB. */
  DirectBuffer direct(byte[] bytes) {
    whole.putBytes(0, bytes);
    return first(bytes.length);
  }

  /** Copies bytes in, for RocksDB. */
  ByteBuffer buffer(byte[] bytes) {
    whole.putBytes(0, bytes);
    return memory.clear().limit(bytes.length);
  }

  /** Returns all of the memory, to be filled. */
  ByteBuffer empty() {
    return memory.clear();
  }

  DirectBuffer first(int length) {
    view.wrap(whole.addressOffset(), length);
    return view;
  }
}
