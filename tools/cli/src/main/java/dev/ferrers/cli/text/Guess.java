package dev.ferrers.cli.text;

import java.util.List;
import java.util.stream.IntStream;

/** What fields look like when no type is given, or when the type is text and so takes anything. */
public final class Guess {
  /** Stands in for a type that is still to be guessed, by reading what any but text reads. */
  public static final TextForm ANY = new AnyForm();

  private static final int COMPARED_ROWS = 20;
  private static final int COMPARED_CHARS = 1 << 14;
  private static final int MIN_HEX_DIGITS = 6;
  private static final int MAX_HEX_DIGITS = 256;
  private static final int MAX_DATA_LENGTH = 1 << 10;

  private Guess() {}

  /** Returns the narrowest type that reads all the fields of a column. */
  public static TextForm typeOf(List<String> fields, Spelling spelling) {
    for (TextForm form : TextForms.SCALARS) {
      boolean perhapsFractions =
          form instanceof WholeNumberForm
              && fields.stream().anyMatch(field -> form.isUndecided(field, spelling));
      if (!perhapsFractions && fields.stream().allMatch(field -> form.reads(field, spelling))) {
        boolean digest = form instanceof UuidForm && fields.stream().allMatch(HexForm::isHex);
        return digest ? new HexForm("hex:" + form.width(), form.width()) : form;
      }
    }
    int digits = fields.get(0).length();
    boolean hex = fields.stream().allMatch(field -> field.length() == digits && isHex(field));
    return hex ? new HexForm("hex:" + digits / 2, digits / 2) : TextForms.TEXT;
  }

  /** Tells whether a field is a number, a time, an address, a digest or the like. */
  public static boolean isData(String field) {
    return field.length() <= MAX_DATA_LENGTH
        && field.chars().anyMatch(Character::isDigit)
        && ((Numerals.isMostlyDigits(field) && !Character.isLetter(field.charAt(0)))
            || isHex(field)
            || TextForms.SCALARS.stream().anyMatch(form -> form.reads(field, Spelling.OPEN)));
  }

  /** Returns those of a table's first rows that {@link #namesOverData} looks at. */
  public static List<List<String>> compared(List<List<String>> rows) {
    int count = 0;
    long chars = 0;
    for (List<String> row : rows) {
      chars += row.stream().mapToLong(String::length).sum();
      if (count == COMPARED_ROWS || chars > COMPARED_CHARS) {
        break;
      }
      count++;
    }
    return rows.subList(0, count);
  }

  /**
   * Counts, up to two, the columns in which a first row of words has a name over data. One such
   * column above one row is too little to count.
   */
  public static long namesOverData(List<List<String>> rows) {
    long count =
        IntStream.range(0, rows.get(0).size())
            .filter(column -> isNameOverData(rows, column))
            .limit(2)
            .count();
    return count == 1 && compared(rows).size() < 3 ? 0 : count;
  }

  private static boolean isNameOverData(List<List<String>> rows, int column) {
    List<String> top = rows.get(0);
    List<String> below =
        compared(rows).stream()
            .skip(1)
            .map(row -> column < row.size() ? row.get(column) : "")
            .filter(field -> !field.isEmpty())
            .toList();
    return !below.isEmpty()
        && top.get(column).chars().anyMatch(Character::isLetter)
        && below.stream().allMatch(Guess::isData)
        && top.stream().noneMatch(Guess::isData);
  }

  private static boolean isHex(String field) {
    int digits = field.length();
    return digits >= MIN_HEX_DIGITS
        && digits <= MAX_HEX_DIGITS
        && digits % 2 == 0
        && HexForm.isHex(field);
  }

  private static final class AnyForm implements TextForm {
    @Override
    public String typeName() {
      return "any";
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public byte[] parse(String text, Spelling spelling) {
      if (typeOf(List.of(text), spelling).isFreeText()) {
        throw new BadTextException(text, "is only text");
      }
      return new byte[1];
    }

    @Override
    public String format(byte[] bytes) {
      throw new UnsupportedOperationException("nothing is stored with a type that is unknown");
    }

    @Override
    public boolean resembles(String text) {
      return isData(text);
    }

    @Override
    public boolean isTime() {
      return true;
    }
  }
}
