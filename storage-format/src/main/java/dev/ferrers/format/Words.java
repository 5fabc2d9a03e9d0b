package dev.ferrers.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The stored form of keys and values: little-endian signed words, whose order word by word is the
 * unsigned order of the codec's bytes.
 *
 * <p>A key that is searched for travels as its first word, {@code head}, and an array {@code key}
 * of which only the elements after the first are read. A one-word key passes {@link #NO_MORE}, so
 * it needs no allocation.
 */
public final class Words {
  /** The array that goes with a one-word key. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final long[] NO_MORE = {};

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle ENCODED =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private Words() {}

  /** Returns how many words hold {@code bytes} bytes. */
  public static int count(int bytes) {
    return (bytes + Long.BYTES - 1) / Long.BYTES;
  }

  public static long get(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  /** Fills {@code words} from the stored words at {@code offset}, and returns it. */
  public static long[] read(byte[] bytes, int offset, long[] words) {
    for (int i = 0; i < words.length; i++) {
      words[i] = get(bytes, offset + i * Long.BYTES);
    }
    return words;
  }

  /** Stores {@code head} and then the rest of {@code words}. */
  public static void write(byte[] bytes, int offset, long head, long[] words) {
    put(bytes, offset, head);
    for (int i = 1; i < words.length; i++) {
      put(bytes, offset + i * Long.BYTES, words[i]);
    }
  }

  /** Turns a codec's bytes into words. */
  public static long[] pack(byte[] encoded) {
    long[] words = new long[count(encoded.length)];
    byte[] padded = resized(encoded, words.length * Long.BYTES);
    for (int i = 0; i < words.length; i++) {
      words[i] = (long) ENCODED.get(padded, i * Long.BYTES) ^ Long.MIN_VALUE;
    }
    return words;
  }

  /** Turns words back into the {@code length} bytes of a codec. */
  public static byte[] unpack(long[] words, int length) {
    byte[] padded = new byte[words.length * Long.BYTES];
    for (int i = 0; i < words.length; i++) {
      ENCODED.set(padded, i * Long.BYTES, words[i] ^ Long.MIN_VALUE);
    }
    return resized(padded, length);
  }

  /** Compares the stored key at {@code offset} with a key that is searched for. */
  public static int compare(byte[] bytes, int offset, long head, long[] key) {
    int order = Long.compare(get(bytes, offset), head);
    for (int i = 1; order == 0 && i < key.length; i++) {
      order = Long.compare(get(bytes, offset + i * Long.BYTES), key[i]);
    }
    return order;
  }

  /**
   * Takes key {@code index} of keys that lie one after another into {@code key}; returns its head.
   */
  public static long load(long[] keys, int index, long[] key) {
    if (key.length <= 1) {
      return keys[index];
    }
    System.arraycopy(keys, index * key.length, key, 0, key.length);
    return key[0];
  }

  /** Compares two stored keys of {@code words} words. */
  public static int compare(byte[] a, int aOffset, byte[] b, int bOffset, int words) {
    int order = Long.compare(get(a, aOffset), get(b, bOffset));
    for (int at = Long.BYTES; order == 0 && at < words * Long.BYTES; at += Long.BYTES) {
      order = Long.compare(get(a, aOffset + at), get(b, bOffset + at));
    }
    return order;
  }

  private static byte[] resized(byte[] bytes, int length) {
    return bytes.length == length ? bytes : Arrays.copyOf(bytes, length);
  }
}
