package dev.ferrers.bench.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.ByteKeys;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ByteStoreTest {
  private static final int ENTRIES = 1000;

  @TempDir Path folder;

  static Stream<Arguments> storesAndKeys() {
    return Stream.of(StoreKind.FERRERS, StoreKind.LMDB, StoreKind.ROCKSDB, StoreKind.MVSTORE)
        .flatMap(
            kind ->
                Stream.of(ByteKeys.UUIDS, ByteKeys.URLS, ByteKeys.EMAILS_100)
                    .map(keys -> Arguments.of(kind, keys)));
  }

  @ParameterizedTest
  @MethodSource("storesAndKeys")
  void readsWhatWasLoadedAndThenPut(StoreKind kind, ByteKeys keys) throws IOException {
    ByteDataset data = keys.create(folder, ENTRIES);
    assertThat(data.size()).isEqualTo(ENTRIES);
    kind.load(folder.resolve("store"), data, data.entries());
    try (ByteStore store = kind.open(folder.resolve("store"), data, Durability.ASYNC);
        ByteStore.Client client = store.client()) {
      Records entries = data.entries();
      Records ranges = data.ranges();
      for (int i = 0; i < ENTRIES; i++) {
        assertThat(bytes(client.get(entries.next()))).isEqualTo(entries.value());
        assertThat(client.scan(ranges.next(), Dataset.RANGE)).isEqualTo(ranges.expected());
      }
      byte[] key = entries.next();
      assertThat(client.scan(key, Integer.MAX_VALUE)).isEqualTo(data.checksum());

      key[0] = -1;
      assertThat(client.get(key)).isNull();
      client.put(key, entries.value());
      client.refresh();
      assertThat(client.seek(key)).isTrue();
      assertThat(bytes(client.key())).isEqualTo(key);
      assertThat(bytes(client.value())).isEqualTo(entries.value());
    }
  }

  private static byte[] bytes(DirectBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.getBytes(0, bytes);
    return bytes;
  }
}
