package dev.ferrers.cli.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads a file of keys or entries. */
public final class InputOptions {
  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description =
          "The key's column, by name or by number from 1; A,B for a pair. Default: the column"
              + " named key, or else the first.")
  @Nullable String keyColumn;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns. Default: detected.")
  @Nullable Boolean header;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      converter = SeparatorConverter.class,
      description = "The character between fields, or tab or space. Default: detected.")
  @Nullable Character separator;

  @Option(
      names = "--comments",
      negatable = true,
      description = "Whether every line that starts with # is a comment. Default: detected.")
  @Nullable Boolean comments;

  @Option(
      names = "--rest-of-line",
      negatable = true,
      description = "Whether the last column used runs to the line's end. Default: detected.")
  @Nullable Boolean restOfLine;

  @Option(names = "--list", description = "Take every field for a key, as in 3,5,8.")
  boolean list;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingConverter.class,
      description =
          "The encoding of a file without a byte-order mark. Default: UTF-8, or Windows-1252 if"
              + " it is not that.")
  @Nullable Charset encoding;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Ignore the first N lines.")
  int skipLines;

  @Option(
      names = "--skip-bad-rows",
      description = "Count and list bad rows, instead of refusing the file.")
  boolean skipBadRows;

  @Option(
      names = "--unescape-formulas",
      description = "Take off the apostrophes that scan --escape-formulas added.")
  boolean unescapeFormulas;

  /** For picocli. */
  public InputOptions() {}

  /** Tells whether any of these options was given. */
  public boolean anyGiven() {
    return keyColumn != null
        || header != null
        || separator != null
        || comments != null
        || restOfLine != null
        || list
        || encoding != null
        || skipLines != 0
        || skipBadRows
        || unescapeFormulas;
  }

  static final class SeparatorConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      return switch (text) {
        case "tab", "\\t" -> '\t';
        case "space" -> ' ';
        default -> {
          if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw new TypeConversionException(
                "expected one character other than a quote, or tab or space");
          }
          yield text.charAt(0);
        }
      };
    }
  }

  static final class EncodingConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + name + "' is not an encoding, such as UTF-8 or windows-1250");
      }
    }
  }
}
