package dev.ferrers.cli.text;

import dev.ferrers.cli.text.Spelling.DateOrder;
import dev.ferrers.cli.text.Spelling.Decimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads keys or values, from its arguments or from a file. */
public final class SpellingOptions {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      converter = DecimalConverter.class,
      description = "point for 1,234.5 or comma for 1.234,5.")
  Decimal decimal = Decimal.OPEN;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      converter = DateOrderConverter.class,
      description = "dmy for 31/1/2020 or mdy for 1/31/2020.")
  DateOrder dateOrder = DateOrder.OPEN;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      converter = ZoneConverter.class,
      description = "The zone of times without one. Default: UTC.")
  ZoneId zone = ZoneOffset.UTC;

  /** For picocli. */
  public SpellingOptions() {}

  /** Returns what the options settle. */
  public Spelling value() {
    return new Spelling(decimal, dateOrder, zone);
  }

  static final class DecimalConverter implements ITypeConverter<Decimal> {
    @Override
    public Decimal convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "point", "." -> Decimal.POINT;
        case "comma", "," -> Decimal.COMMA;
        default -> throw new TypeConversionException("expected point or comma, not '" + name + "'");
      };
    }
  }

  static final class DateOrderConverter implements ITypeConverter<DateOrder> {
    @Override
    public DateOrder convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "dmy" -> DateOrder.DAY_FIRST;
        case "mdy" -> DateOrder.MONTH_FIRST;
        default -> throw new TypeConversionException("expected dmy or mdy, not '" + name + "'");
      };
    }
  }

  static final class ZoneConverter implements ITypeConverter<ZoneId> {
    @Override
    public ZoneId convert(String name) {
      try {
        return ZoneId.of(name);
      } catch (DateTimeException e) {
        throw new TypeConversionException(
            "'" + name + "' is not a time zone, such as Europe/Paris or +05:30");
      }
    }
  }
}
