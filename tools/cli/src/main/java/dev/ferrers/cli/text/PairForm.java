package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.Pair;
import dev.ferrers.VariableCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pair, as its parts with colons between them. Nested pairs are flattened. Inside a part, a
 * backslash comes before each colon and backslash, except in a pair's only time or address: the
 * colons that are left over can only be its own.
 */
final class PairForm implements TextForm {
  private static final int NONE = -1;
  private static final byte[] NOTHING = {};

  /** The bytes that end a first half of any length. */
  private static final int END_BYTES = 2;

  private final TextForm first;
  private final TextForm second;
  private final List<TextForm> parts;
  private final int partWithColons;

  /** Puts the first half before any bytes, as the engine's own pair does. */
  private final VariableCodec<Pair<byte[], byte[]>> halves;

  PairForm(TextForm first, TextForm second) {
    this.first = first;
    this.second = second;
    halves = (VariableCodec<Pair<byte[], byte[]>>) Codecs.pair(RawCodec.of(first), Codecs.bytes());
    parts = Stream.concat(first.parts().stream(), second.parts().stream()).toList();
    int[] withColons =
        IntStream.range(0, parts.size())
            .filter(i -> parts.get(i) == TimeForm.TIMESTAMP || parts.get(i) instanceof AddressForm)
            .toArray();
    partWithColons = withColons.length == 1 ? withColons[0] : NONE;
  }

  @Override
  public String typeName() {
    return "pair(" + first.typeName() + "," + second.typeName() + ")";
  }

  @Override
  public int width() {
    return first.isFixedWidth() && second.isFixedWidth()
        ? first.width() + second.width()
        : Codec.ANY_WIDTH;
  }

  @Override
  public byte[] parse(String text, Spelling spelling) {
    List<String> pieces = split(text);
    if (pieces.size() != parts.size()) {
      throw new BadTextException(
          text,
          "is not " + parts.size() + " parts with ':' between them, as " + typeName() + " is");
    }
    return join(parseEach(pieces, spelling));
  }

  @Override
  public String format(byte[] bytes) {
    StringJoiner text = new StringJoiner(":");
    List<byte[]> pieces;
    try {
      pieces = takeApart(this, bytes);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i).format(pieces.get(i));
      text.add(i == partWithColons ? part : part.replace("\\", "\\\\").replace(":", "\\:"));
    }
    return text.toString();
  }

  @Override
  public boolean resembles(String text) {
    return text.indexOf(':') >= 0 || first.resembles(text);
  }

  @Override
  public Spelling learn(String text, Spelling spelling) {
    List<String> pieces = split(text);
    Spelling learnt = spelling;
    for (int i = 0; i < Math.min(pieces.size(), parts.size()); i++) {
      learnt = parts.get(i).learn(pieces.get(i), learnt);
    }
    return learnt;
  }

  /** The text is the first part or, in a nested pair, any number of leading parts short of all. */
  @Override
  public Prefix prefix(String text, Spelling spelling) {
    List<String> pieces = pieces(text);
    if (pieces.size() >= parts.size() || partWithColons == 0) {
      pieces = List.of(String.join(":", pieces));
    }
    return new Prefix(join(parseEach(pieces, spelling)));
  }

  @Override
  public List<TextForm> parts() {
    return parts;
  }

  /** Given only some leading parts, it returns the bytes that start every pair with those. */
  @Override
  public byte[] join(List<byte[]> given) {
    int inFirst = first.parts().size();
    if (given.size() >= inFirst) {
      List<byte[]> rest = given.subList(inFirst, given.size());
      byte[] tail = rest.isEmpty() ? NOTHING : second.join(rest);
      return halves.encode(new Pair<>(first.join(given.subList(0, inFirst)), tail));
    }
    if (first.isFixedWidth()) {
      return first.join(given);
    }
    byte[] ended = halves.encode(new Pair<>(first.join(given), NOTHING));
    return Arrays.copyOf(ended, ended.length - END_BYTES);
  }

  @Override
  public boolean isFreeText() {
    return first.isFreeText() || second.isFreeText();
  }

  private static List<byte[]> takeApart(TextForm form, byte[] bytes) {
    if (!(form instanceof PairForm pair)) {
      return List.of(bytes);
    }
    Pair<byte[], byte[]> both = pair.halves.decode(bytes, 0, bytes.length);
    List<byte[]> pieces = new ArrayList<>(takeApart(pair.first, both.first()));
    pieces.addAll(takeApart(pair.second, both.second()));
    return pieces;
  }

  private List<byte[]> parseEach(List<String> pieces, Spelling spelling) {
    List<byte[]> parsed = new ArrayList<>(pieces.size());
    for (String piece : pieces) {
      parsed.add(parts.get(parsed.size()).parse(piece, spelling));
    }
    return parsed;
  }

  private List<String> split(String text) {
    List<String> pieces = pieces(text);
    int spare = pieces.size() - parts.size();
    if (spare > 0 && partWithColons != NONE) {
      List<String> own = pieces.subList(partWithColons, partWithColons + spare + 1);
      String part = String.join(":", own);
      own.clear();
      own.add(part);
    }
    return pieces;
  }

  private static List<String> pieces(String text) {
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i++);
      if (c == ':') {
        pieces.add(piece.toString());
        piece.setLength(0);
      } else if (c == '\\' && i < text.length() && ":\\".indexOf(text.charAt(i)) >= 0) {
        piece.append(text.charAt(i++));
      } else {
        piece.append(c);
      }
    }
    pieces.add(piece.toString());
    return pieces;
  }
}
