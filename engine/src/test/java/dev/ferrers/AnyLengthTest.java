package dev.ferrers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys of any length: their order, their ranges and their limit. */
class AnyLengthTest {
  private static final int KEY_LIMIT = 16 << 10;
  private static final IndexOptions OPTIONS = Indexes.IN_PLACE.withDisk(WatchedDisk.UNSYNCED);
  private static final List<String> TEXTS =
      List.of("", "\0", "\0\0", "\0a", "\1", "a", "a\0", "a\0b", "ab", "é", "\uFFFF", "😀");

  @TempDir Path directory;

  /** Numbers that are not negative, of any size: a byte of length, and then the digits. */
  private static final class Naturals implements VariableCodec<BigInteger> {
    @Override
    public String name() {
      return "natural";
    }

    @Override
    public byte[] encode(BigInteger value) {
      byte[] digits = value.toByteArray();
      byte[] bytes = new byte[1 + digits.length];
      bytes[0] = (byte) digits.length;
      System.arraycopy(digits, 0, bytes, 1, digits.length);
      return bytes;
    }

    @Override
    public BigInteger decode(byte[] source, int offset, int length) {
      return new BigInteger(source, offset + 1, length - 1);
    }
  }

  @Test
  void textIsInCodePointOrderFromTheEmptyKeyOn() throws IOException {
    assertOrder(Codecs.text(), TEXTS);
  }

  @Test
  void keysThatDifferOnlyInTheirNumberOfZerosAreDistinct() throws IOException {
    List<byte[]> keys = new ArrayList<>();
    for (int length : new int[] {0, 1, 7, 8, 9, 16, 17, 127, 128, 4095, 4096, KEY_LIMIT}) {
      keys.add(new byte[length]);
    }
    keys.addAll(List.of(new byte[] {0x7F}, new byte[] {-128}, new byte[] {-1}, new byte[] {-1, 0}));
    assertOrder(Codecs.bytes(), keys);
  }

  @Test
  void keysOfTheGreatestLengthMayDifferOnlyInTheirLastBytes() throws IOException {
    String shared = "k".repeat(KEY_LIMIT - 3);
    assertOrder(
        Codecs.text(), Stream.iterate(100, i -> i + 1).limit(300).map(i -> shared + i).toList());
  }

  @Test
  void pairsAreOrderedByTheirPartsHoweverTheyNest() throws IOException {
    Codec<Pair<String, String>> texts = Codecs.pair(Codecs.text(), Codecs.text());
    List<Long> numbers = List.of(Long.MIN_VALUE, 0L, Long.MAX_VALUE);
    assertOrder(texts, pairs(TEXTS, TEXTS));
    assertOrder(Codecs.pair(Codecs.text(), Codecs.longs()), pairs(TEXTS, numbers));
    assertOrder(Codecs.pair(Codecs.longs(), Codecs.text()), pairs(numbers, TEXTS));
    List<String> few = TEXTS.subList(0, 5);
    assertOrder(Codecs.pair(texts, Codecs.text()), pairs(pairs(few, few), few));
    assertOrder(Codecs.pair(Codecs.text(), texts), pairs(few, pairs(few, few)));
  }

  @Test
  void theUsersOwnCodecOrdersByItsBytesAloneAndInAPair() throws IOException {
    List<BigInteger> numbers = Stream.of(0, 7, 8, 64, 900).map(BigInteger.ONE::shiftLeft).toList();
    assertOrder(new Naturals(), numbers);
    assertOrder(Codecs.pair(new Naturals(), new Naturals()), pairs(numbers, numbers));
  }

  @Test
  void aPrefixSelectsExactlyTheKeysThatStartWithIt() {
    try (Index<String, Boolean> index =
        Index.open(directory, Codecs.text(), Codecs.none(), OPTIONS)) {
      TEXTS.forEach(text -> index.put(text, true));
      for (int round = 0; round < 2; round++, index.checkpoint()) {
        for (String prefix : TEXTS) {
          List<String> wanted = TEXTS.stream().filter(text -> text.startsWith(prefix)).toList();
          assertRange(index, KeyRange.textPrefix(prefix), wanted);
          assertRange(index, KeyRange.bytePrefix(prefix.getBytes(UTF_8)), wanted);
        }
      }
      assertRange(index, KeyRange.bytePrefix(new byte[] {-1, -1}), List.of());
      assertThat(index.removeRange(KeyRange.textPrefix("a"))).isEqualTo(4);
    }
  }

  @Test
  void aFirstPartSelectsItsOwnPairsAndNotThoseOfALongerOne() {
    List<Long> rows = List.of(Long.MIN_VALUE, Long.MAX_VALUE);
    Codec<Pair<String, Long>> keys = Codecs.pair(Codecs.text(), Codecs.longs());
    try (Index<Pair<String, Long>, Boolean> index =
        Index.open(directory, keys, Codecs.none(), OPTIONS)) {
      pairs(TEXTS, rows).forEach(pair -> index.put(pair, true));
      for (String first : TEXTS) {
        assertRange(index, KeyRange.withFirst(Codecs.text(), first), pairs(List.of(first), rows));
      }
    }
  }

  @Test
  void aLongerKeyIsRefusedAtOnceByEveryWriteAndNothingChanges() {
    String key = "é".repeat(KEY_LIMIT / 2) + "x";
    try (Index<String, String> index =
            Index.open(directory, Codecs.text(), Codecs.text(), OPTIONS);
        Loader<String, String> loader = index.loader()) {
      Batch<String, String> batch = index.batch().put("batch", "kept");
      for (ThrowingCallable write :
          List.<ThrowingCallable>of(
              () -> index.put(key, ""),
              () -> index.putIfAbsent(key, ""),
              () -> index.compareAndSet(key, "", ""),
              () -> index.remove(key),
              () -> index.asMap().putAll(Map.of("a", "", key, "")),
              () -> batch.put(key, ""),
              () -> batch.remove(key),
              () -> loader.add(key, ""))) {
        assertThatIllegalArgumentException()
            .isThrownBy(write)
            .withMessageContainingAll("16 KiB", "16385");
      }
      assertThat(index.stats().pendingChanges()).isZero();
      assertThat(index.asMap().get(key)).isNull();

      batch.commit();
      loader.add("load", "kept");
      loader.commit();
      assertThat(index.asMap()).isEqualTo(Map.of("batch", "kept", "load", "kept"));
    }
  }

  @Test
  void sortingInBatchesMovesCellsAndNoRecord() throws IOException {
    Random random = new Random(1);
    NavigableMap<String, String> model = new TreeMap<>();
    try (Index<String, String> index =
        Index.open(directory, Codecs.text(), Codecs.text(), OPTIONS)) {
      for (int i = 1; i <= 2000; i++) {
        String key = "https://example.org/" + random.nextLong();
        model.put(key, "page " + i);
        index.put(key, "page " + i);
        if (i % 200 == 0) {
          index.checkpoint();
        }
      }
      IndexStats before = index.stats();
      int batches = 0;
      for (; index.stats().alpha() < before.h(); batches++) {
        index.compact(CompactionPlan.untilSorted().withSteps(300).withBatchSize(100));
        assertThat(List.copyOf(index.asMap().entrySet())).isEqualTo(List.copyOf(model.entrySet()));
      }
      assertThat(batches).isGreaterThan(2);
      assertThat(index.stats().rewriteCheckpoints()).isEqualTo(before.rewriteCheckpoints());
      assertThat(index.stats().latticeBytes()).isCloseTo(before.latticeBytes(), within(200L));
    }
    Indexes.assertVerifies(directory);
  }

  @Test
  void aGetIntoABufferAllocatesNothingAndCopiesOnlyWhatFits() {
    byte[] buffer = new byte[6];
    try (Index<String, String> index =
        Index.open(directory, Codecs.text(), Codecs.text(), OPTIONS)) {
      index.batch().put("stored", "fitted").put("long", "too long").put("", "").commit();
      index.checkpoint();
      index.put("pending", "abc");

      assertThat(index.get("stored", buffer)).isEqualTo(6);
      assertThat(index.get("pending", buffer)).isEqualTo(3);
      assertThat(index.get("long", buffer)).isEqualTo(8);
      assertThat(index.get("", buffer)).isZero();
      assertThat(index.get("absent", buffer)).isEqualTo(-1);
      assertThat(buffer).asString(UTF_8).isEqualTo("abcted");
      for (String key : List.of("stored", "pending", "absent")) {
        assertThat(AllocationTest.bytesPerCall(i -> index.get(key, buffer))).as(key).isLessThan(1);
      }
    }
  }

  /** Reads the keys from the write buffer, the log, a lattice changed in place, and a new one. */
  private <K> void assertOrder(Codec<K> codec, List<K> ascending) throws IOException {
    Path path = directory.resolve(codec.name());
    List<K> shuffled = new ArrayList<>(ascending);
    Collections.shuffle(shuffled, new Random(1));
    Consumer<Index<K, K>> check =
        index -> {
          assertRange(index, KeyRange.all(), ascending);
          for (int rank = 0; rank < ascending.size(); rank++) {
            K key = ascending.get(rank);
            assertThat(index.get(key)).isEqualTo(key);
            assertThat(index.rank(key)).isEqualTo(rank);
            assertThat(index.floor(key).getKey()).isEqualTo(key);
            assertThat(index.count(KeyRange.above(key))).isEqualTo(ascending.size() - rank - 1);
          }
        };
    try (Index<K, K> index = Index.open(path, codec, codec, OPTIONS)) {
      shuffled.subList(0, shuffled.size() / 2).forEach(key -> index.put(key, key));
      index.checkpoint();
      shuffled.forEach(key -> index.putIfAbsent(key, key));
      check.accept(index);
      try (Index<K, K> reader = Index.openReadOnly(path, codec, codec)) {
        check.accept(reader);
      }
      index.checkpoint();
      check.accept(index);
      index.removeRange(KeyRange.all());
      try (Loader<K, K> loader = index.loader()) {
        shuffled.forEach(key -> loader.add(key, key));
        loader.commit();
      }
      index.compact();
      check.accept(index);
    }
    Indexes.assertVerifies(path);
  }

  private static <K> void assertRange(Index<K, ?> index, KeyRange<K> range, List<K> keys) {
    List<K> down = new ArrayList<>(index.reverseStream(range).map(Map.Entry::getKey).toList());
    Collections.reverse(down);
    assertThat(index.stream(range).map(Map.Entry::getKey).toArray()).isEqualTo(keys.toArray());
    assertThat(down.toArray()).isEqualTo(keys.toArray());
    assertThat(index.count(range)).isEqualTo(keys.size());
  }

  private static <A, B> List<Pair<A, B>> pairs(List<A> firsts, List<B> seconds) {
    return firsts.stream().flatMap(a -> seconds.stream().map(b -> new Pair<>(a, b))).toList();
  }
}
