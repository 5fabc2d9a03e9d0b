package dev.ferrers.fuzz.soak;

import static dev.ferrers.fuzz.model.Checks.require;
import static dev.ferrers.fuzz.model.Checks.requireEqual;

import dev.ferrers.Cursor;
import dev.ferrers.IndexReader;
import dev.ferrers.KeyRange;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An endless series of commits to the keys with one prefix. Each commit stores its own number, from
 * which the whole state follows, so the model takes no memory and outlives a process.
 */
enum Lane {
  /** One thread writes it, by batches and bulk loads. */
  PLAIN,
  /** Several threads contend for it in transactions. */
  CONTENDED;

  private static final int SLOTS_PER_COMMIT = 10;
  private static final int COMMITS_PER_ROUND = 1000;
  private static final int SLOTS = SLOTS_PER_COMMIT * COMMITS_PER_ROUND;
  private static final int ENTRIES_PER_LOOKUP = 101;

  /** Returns how many commits a state holds. */
  long commits(IndexReader<String, byte[]> state) {
    byte[] number = state.get(name());
    return number == null ? 0 : ByteBuffer.wrap(number).getLong();
  }

  /** Hands over the changes of the commit that follows a state, and returns its number. */
  long next(
      IndexReader<String, byte[]> state, BiConsumer<String, byte[]> put, Consumer<String> remove) {
    long made = commits(state);
    long round = made / COMMITS_PER_ROUND;
    for (int slot = (int) (made % COMMITS_PER_ROUND); slot < SLOTS; slot += COMMITS_PER_ROUND) {
      byte[] value = value(slot, round);
      if (value == null || round % 2 == 0) {
        remove.accept(key(slot, round - 1));
      }
      if (value != null) {
        put.accept(key(slot, round), value);
      }
    }
    put.accept(name(), ByteBuffer.allocate(Long.BYTES).putLong(made + 1).array());
    return made + 1;
  }

  /** Checks every entry of a state that does not change, and if asked to its ranks. */
  void check(IndexReader<String, byte[]> state, boolean ranks) {
    long commits = commits(state);
    KeyRange<String> range = KeyRange.textPrefix(name() + "/");
    long seen = 0;
    try (Cursor<String, byte[]> cursor = state.cursor(range)) {
      for (int slot = 0; slot < SLOTS; slot++) {
        long round = Math.floorDiv(commits - 1 - slot % COMMITS_PER_ROUND, COMMITS_PER_ROUND);
        String key = key(slot, round);
        byte[] value = value(slot, round);
        if (value != null) {
          boolean next = cursor.next() && cursor.key().equals(key);
          require(next && Arrays.equals(value, cursor.value()), "a scan misses " + key);
        }
        if (slot % ENTRIES_PER_LOOKUP == commits % ENTRIES_PER_LOOKUP) {
          require(Arrays.equals(value, state.get(key)), "a get misses " + key);
          if (ranks) {
            requireEqual("keys below " + key, seen, state.count(KeyRange.of(name() + "/", key)));
          }
        }
        seen += value == null ? 0 : 1;
      }
      require(!cursor.next(), this + " has entries past the last");
    }
    if (ranks) {
      requireEqual("entries of " + this, seen, state.count(range));
    }
  }

  /** A slot gets a new key in every second round. */
  private String key(int slot, long round) {
    return name() + "/" + (SLOTS + slot) + "/" + Math.floorDiv(round, 2);
  }

  private static byte @Nullable [] value(int slot, long round) {
    SplittableRandom random = new SplittableRandom(round * SLOTS + slot);
    if (round < 0 || random.nextInt(5) == 0) {
      return null;
    }
    byte[] value = new byte[random.nextInt(random.nextInt(500) == 0 ? 10_000 : 100)];
    random.nextBytes(value);
    return value;
  }
}
