package dev.ferrers.format;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A key or a value, as its codec's bytes. It is meant to be filled again and again, and either
 * views someone's array or uses one of its own. Not thread-safe, except to read.
 *
 * <p>Keys are ordered as unsigned bytes, a prefix first. A key that is searched for may have any
 * length, whatever the index holds, so a key's {@link #successor} stands for "just after it".
 */
public final class Slice implements Comparable<Slice> {
  private static final byte[] NOTHING = {};

  /** A longer array serves once, so that one large value does not stay on the heap. */
  private static final int MAX_KEPT_BYTES = 32 << 10;

  private byte[] own = NOTHING;
  private byte[] bytes = NOTHING;
  private int offset;
  private int length;
  private @Nullable Slice spare;

  /** Returns a view of a whole array. */
  public static Slice of(byte[] bytes) {
    return new Slice().wrap(bytes, 0, bytes.length);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int offset() {
    return offset;
  }

  public int length() {
    return length;
  }

  public Slice wrap(byte[] source, int start, int count) {
    bytes = source;
    offset = start;
    length = count;
    return this;
  }

  /** Takes a new length, and returns the array to fill from its start. It has a word to spare. */
  public byte[] resize(int count) {
    byte[] target = own;
    if (target.length < count + Long.BYTES) {
      target = new byte[(count > MAX_KEPT_BYTES ? count : 2 * count) + Long.BYTES];
      own = count > MAX_KEPT_BYTES ? own : target;
    }
    if (bytes != target) { // Storing a reference costs a collector's barrier.
      bytes = target;
    }
    offset = 0;
    length = count;
    return target;
  }

  /** Lets go of any array but its own. */
  public void clear() {
    if (bytes != own) {
      bytes = own;
    }
    offset = 0;
    length = 0;
  }

  /** Becomes a copy of another slice. */
  public Slice set(Slice other) {
    other.copyTo(resize(other.length), 0);
    return this;
  }

  /** Adds the bytes of another slice, and clears that. */
  public Slice append(Slice tail) {
    byte[] source = bytes;
    int start = offset;
    int count = length;
    byte[] target = resize(count + tail.length);
    if (source != target || start != 0) {
      System.arraycopy(source, start, target, 0, count);
    }
    tail.copyTo(target, count);
    tail.clear();
    return this;
  }

  /** Returns a second slice that goes with this one, for building what is to be appended. */
  public Slice spare() {
    spare = spare == null ? new Slice() : spare;
    return spare;
  }

  /** Becomes the least key that is greater than another slice. */
  public Slice setSuccessor(Slice other) {
    other.copyTo(resize(other.length + 1), 0);
    bytes[other.length] = 0;
    return this;
  }

  public Slice successor() {
    return new Slice().setSuccessor(this);
  }

  /** Becomes the bytes of the codec {@code long}, which {@code word(0)} turns back. */
  public Slice setLong(long value) {
    Words.putEncoded(resize(Long.BYTES), 0, value);
    return this;
  }

  /** Becomes the {@code width} bytes that are stored as words at {@code start}. */
  public Slice setWords(byte[] stored, int start, int width) {
    byte[] target = resize(width);
    for (int at = 0; at < width; at += Long.BYTES) {
      Words.putEncoded(target, at, Words.get(stored, start + at));
    }
    return this;
  }

  /** Stores the bytes as words, and returns the offset after them. */
  public int copyWordsTo(byte[] target, int start) {
    int at = 0;
    for (; at < length; at += Long.BYTES) {
      Words.put(target, start + at, word(at));
    }
    return start + at;
  }

  public void copyTo(byte[] target, int start) {
    System.arraycopy(bytes, offset, target, start, length);
  }

  public byte[] toArray() {
    return Arrays.copyOfRange(bytes, offset, offset + length);
  }

  /** Returns the eight bytes from any byte on as a {@linkplain Words word}, zeros past the end. */
  public long word(int at) {
    int left = length - at;
    return left >= Long.BYTES ? Words.getEncoded(bytes, offset + at) : lastWord(at, left);
  }

  /** Returns how many leading bytes this has in common with another slice. */
  public int commonPrefix(Slice other) {
    int end = other.offset + other.length;
    int found = Arrays.mismatch(bytes, offset, offset + length, other.bytes, other.offset, end);
    return found < 0 ? length : found;
  }

  /** Mixes the bytes into a number, each of whose bits depends on them all and on the seed. */
  public long hash(long seed) {
    long hash = seed + length;
    for (int at = 0; at < length; at += Long.BYTES) {
      hash = mix(hash ^ word(at));
    }
    return mix(hash);
  }

  @Override
  public int compareTo(Slice other) {
    int end = other.offset + other.length;
    return Arrays.compareUnsigned(bytes, offset, offset + length, other.bytes, other.offset, end);
  }

  private long lastWord(int at, int left) {
    if (left > 0 && offset + at + Long.BYTES <= bytes.length) {
      return Words.truncate(Words.getEncoded(bytes, offset + at), left);
    }
    long word = 0;
    for (int i = 0; i < left; i++) {
      word |= (bytes[offset + at + i] & 0xFFL) << (Long.SIZE - Byte.SIZE * (i + 1));
    }
    return word ^ Long.MIN_VALUE;
  }

  private static long mix(long word) {
    long multiplier = 0x9E3779B97F4A7C15L;
    return (word * multiplier) ^ Math.multiplyHigh(word, multiplier);
  }
}
