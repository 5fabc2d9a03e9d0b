package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import dev.ferrers.VariableCodec;
import java.util.Arrays;

/** Stands in for any codec, a user's too, by passing its bytes through under its name. */
public final class RawCodec {
  private RawCodec() {}

  /** Returns the codec of a form's bytes. */
  public static Codec<byte[]> of(TextForm form) {
    return of(form.typeName(), form.isFixedWidth() ? form.width() : Codec.ANY_WIDTH);
  }

  /** Returns the codec of a type's bytes. */
  public static Codec<byte[]> of(String name, int width) {
    return width == Codec.ANY_WIDTH ? new Any(name) : new Fixed(name, width);
  }

  private record Fixed(String name, int width) implements Codec<byte[]> {
    @Override
    public void encode(byte[] value, byte[] target, int offset) {
      System.arraycopy(value, 0, target, offset, width);
    }

    @Override
    public byte[] decode(byte[] source, int offset) {
      return Arrays.copyOfRange(source, offset, offset + width);
    }
  }

  private record Any(String name) implements VariableCodec<byte[]> {
    @Override
    public byte[] encode(byte[] value) {
      return value;
    }

    @Override
    public byte[] decode(byte[] source, int offset, int length) {
      return Arrays.copyOfRange(source, offset, offset + length);
    }
  }
}
