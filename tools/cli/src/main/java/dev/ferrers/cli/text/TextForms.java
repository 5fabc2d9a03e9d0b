package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import java.util.List;
import java.util.Optional;

/** Finds the text form of a type by its name. */
public final class TextForms {
  /** Signed 64-bit whole numbers. */
  public static final TextForm LONG = WholeNumberForm.SIGNED;

  /** IP addresses. */
  public static final TextForm IP = AddressForm.IP;

  /** Blocks of IP addresses. */
  public static final TextForm CIDR = AddressForm.CIDR;

  /** Text of any length. */
  public static final TextForm TEXT = new Utf8Form(Codec.ANY_WIDTH);

  /** The value of an index that is a set. */
  public static final TextForm NONE = new HexForm("none", 0);

  /**
   * The types with a grammar of their own. Of two that read the same text, the narrower is first.
   */
  static final List<TextForm> SCALARS =
      List.of(
          LONG,
          WholeNumberForm.UNSIGNED,
          IP,
          CIDR,
          new DoubleForm(),
          TimeForm.DATE,
          TimeForm.TIMESTAMP,
          new UuidForm());

  private static final String PAIR = "pair(";

  private TextForms() {}

  /** Returns the form of a type in a header. A user's own codec is shown as its bytes, in hex. */
  public static TextForm stored(String typeName, int width) {
    return builtIn(typeName)
        .filter(form -> form.width() == width)
        .orElseGet(() -> new HexForm(typeName, width));
  }

  /** Returns the form of a built-in type such as {@code text:12} or {@code pair(long,uuid)}. */
  public static Optional<TextForm> builtIn(String typeName) {
    for (TextForm form : SCALARS) {
      if (form.typeName().equals(typeName)) {
        return Optional.of(form);
      }
    }
    return switch (typeName) {
      case "none" -> Optional.of(NONE);
      case "text" -> Optional.of(TEXT);
      case "hex" -> Optional.of(new HexForm(typeName, Codec.ANY_WIDTH));
      default -> typeName.startsWith(PAIR) ? pair(typeName) : sized(typeName);
    };
  }

  /** Returns the form of one or more parts, which nest to the right. */
  public static TextForm of(List<TextForm> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : new PairForm(parts.get(0), of(parts.subList(1, parts.size())));
  }

  private static Optional<TextForm> sized(String typeName) {
    if (!typeName.matches("(hex|text):[1-9][0-9]{0,5}")) {
      return Optional.empty();
    }
    int width = Integer.parseInt(typeName.substring(typeName.indexOf(':') + 1));
    return Optional.of(
        typeName.startsWith("hex") ? new HexForm(typeName, width) : new Utf8Form(width));
  }

  private static Optional<TextForm> pair(String typeName) {
    int comma = middleComma(typeName);
    if (comma < 0 || !typeName.endsWith(")")) {
      return Optional.empty();
    }
    TextForm first = builtIn(typeName.substring(PAIR.length(), comma)).orElse(NONE);
    TextForm second = builtIn(typeName.substring(comma + 1, typeName.length() - 1)).orElse(NONE);
    return first == NONE || second == NONE
        ? Optional.empty()
        : Optional.of(new PairForm(first, second));
  }

  private static int middleComma(String pairName) {
    int depth = 0;
    for (int i = PAIR.length(); i < pairName.length(); i++) {
      char c = pairName.charAt(i);
      if (c == ',' && depth == 0) {
        return i;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return -1;
  }
}
