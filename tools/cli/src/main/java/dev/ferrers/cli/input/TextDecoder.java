package dev.ferrers.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text in one pass, so that it works on a pipe. A byte-order mark settles the encoding.
 * Without one, the choice between UTF-8 and Windows-1252 waits for the first byte beyond ASCII.
 *
 * <p>Bytes that do not decode become a lone surrogate, which no key or value accepts. So they are
 * refused with their line and column, and do no harm in a column that is not used.
 */
final class TextDecoder extends Reader {
  private static final String UNDECODABLE = String.valueOf(Character.MIN_LOW_SURROGATE);
  private static final int BUFFER_SIZE = 1 << 16;

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
  private @Nullable CharsetDecoder decoder;
  private boolean drained;

  TextDecoder(InputStream in, @Nullable Charset declared) throws IOException {
    this.in = in;
    fill(BUFFER_SIZE);
    Charset charset = skipByteOrderMark();
    if (charset == null) {
      charset = declared == null ? unmarkedUtf16() : declared;
    }
    decoder = charset == null ? null : decoderFor(charset);
  }

  /** The encoding as far as the text has been read. */
  Charset charset() {
    return decoder == null ? UTF_8 : decoder.charset();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (drained && !bytes.hasRemaining()) {
        return -1;
      }
      decodeSome();
      if (!chars.hasRemaining()) {
        fill(bytes.remaining() + 1);
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decodeSome() throws IOException {
    if (decoder == null && bytes.hasRemaining() && bytes.get(bytes.position()) < 0) {
      fill(BUFFER_SIZE);
      decoder = decoderFor(holdsUtf8() ? UTF_8 : Charset.forName("windows-1252"));
    }
    chars.clear();
    if (decoder == null) {
      copyAscii();
    } else {
      decoder.decode(bytes, chars, drained);
    }
    chars.flip();
  }

  private void copyAscii() {
    byte[] from = bytes.array();
    char[] to = chars.array();
    int start = bytes.position();
    int available = bytes.remaining();
    int count = 0;
    while (count < available && from[start + count] >= 0) {
      to[count] = (char) from[start + count];
      count++;
    }
    bytes.position(start + count);
    chars.position(count);
  }

  /** One valid sequence is enough: mixed encodings are then refused, not turned into other text. */
  private boolean holdsUtf8() {
    CharBuffer text = CharBuffer.allocate(BUFFER_SIZE);
    UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.IGNORE)
        .decode(bytes.duplicate(), text, false);
    return text.flip().chars().anyMatch(c -> c >= 0x80);
  }

  private @Nullable Charset skipByteOrderMark() {
    if (skip(0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (skip(0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (skip(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (skip(0xFF, 0xFE)) {
      return UTF_16LE;
    }
    return skip(0xFE, 0xFF) ? UTF_16BE : null;
  }

  private boolean skip(int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.limit() || bytes.get(i) != (byte) mark[i]) {
        return false;
      }
    }
    bytes.position(mark.length);
    return true;
  }

  /** Text seldom has zero bytes, except that in UTF-16 every ASCII character has one. */
  private @Nullable Charset unmarkedUtf16() {
    if (bytes.limit() < 2 || (bytes.get(0) == 0) == (bytes.get(1) == 0)) {
      return null;
    }
    // Text that starts with U+0000 is printed in quotes, and no zero byte follows the closing one.
    String start = new String(bytes.array(), 0, bytes.limit(), ISO_8859_1);
    if (start.startsWith("\"") && (start.contains("\",") || start.contains("\"\n"))) {
      return null;
    }
    return bytes.get(0) == 0 ? UTF_16BE : UTF_16LE;
  }

  private void fill(int wanted) throws IOException {
    bytes.compact();
    while (!drained && bytes.position() < wanted) {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      drained = count < 0;
      bytes.position(bytes.position() + Math.max(0, count));
    }
    bytes.flip();
  }

  private static CharsetDecoder decoderFor(Charset charset) {
    return charset
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .onUnmappableCharacter(CodingErrorAction.REPLACE)
        .replaceWith(UNDECODABLE);
  }
}
