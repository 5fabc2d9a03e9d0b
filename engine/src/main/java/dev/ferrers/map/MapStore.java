package dev.ferrers.map;

import dev.ferrers.codec.Encodings;
import dev.ferrers.codec.Types;
import dev.ferrers.commit.Write;
import dev.ferrers.format.Slice;
import dev.ferrers.store.StoreReader;
import dev.ferrers.store.StoreWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the map views of an index or a snapshot read and write. */
public record MapStore<K, V>(StoreReader reader, Supplier<StoreWriter> writers, Types<K, V> types) {
  /** What {@link #update} found, and what it left. */
  record Outcome<V>(@Nullable V before, @Nullable V after) {}

  /** Decides on a key's value, null for none, given its present one. */
  interface Update<V> {
    @Nullable V apply(@Nullable V present);
  }

  /** Returns the writer, or throws if the views must not write. */
  StoreWriter writer() {
    return writers.get();
  }

  @Nullable Slice stored(Slice key) {
    return reader.get(Encodings.SLICES, key, Encodings.SLICES);
  }

  /**
   * Changes a key atomically. It reads the value, and commits on condition that the same bytes are
   * still there, so the update may edit the value that it is given.
   */
  Outcome<V> update(Slice key, Update<V> update) {
    writer();
    while (true) {
      Slice stored = stored(key);
      V before = stored == null ? null : types.values().decode(stored);
      V after = update.apply(before);
      if ((stored == null && after == null) || replace(key, stored, after)) {
        return new Outcome<>(before, after);
      }
    }
  }

  /** Gives a key a value, or for null removes it, if it has the expected bytes or for null none. */
  boolean replace(Slice key, @Nullable Slice expected, @Nullable V value) {
    StoreWriter writer = writer();
    try (Write write = writer.newWrite(Encodings.SLICES, key)) {
      if (expected == null) {
        write.ifAbsent();
      } else {
        write.ifValue().set(expected);
      }
      if (value != null) {
        types.values().encode(value, write.put());
      }
      return writer.commit(write);
    }
  }
}
