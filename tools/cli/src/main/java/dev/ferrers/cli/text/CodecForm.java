package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import java.time.DateTimeException;
import java.util.HexFormat;

/** A type whose bytes are left to the engine's codec, so that Java reads what a command wrote. */
abstract class CodecForm<T> implements TextForm {
  private final Codec<T> codec;

  CodecForm(Codec<T> codec) {
    this.codec = codec;
  }

  /** Returns what the text spells, or throws {@link BadTextException}. */
  abstract T read(String text, Spelling spelling);

  String show(T value) {
    return String.valueOf(value);
  }

  @Override
  public final String typeName() {
    return codec.name();
  }

  @Override
  public final int width() {
    return codec.width();
  }

  @Override
  public final byte[] parse(String text, Spelling spelling) {
    byte[] bytes = new byte[codec.width()];
    codec.encode(read(text, spelling), bytes, 0);
    return bytes;
  }

  /**
   * The cells of a damaged index are shown too, so bytes that the codec refuses come out as hex.
   */
  @Override
  public final String format(byte[] bytes) {
    try {
      return show(codec.decode(bytes, 0));
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
  }

  @Override
  public boolean resembles(String text) {
    return Numerals.resembles(text);
  }
}
