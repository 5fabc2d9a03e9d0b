package dev.ferrers.cli.text;

import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.format.Schema;
import java.util.List;

/** How the entries of one index are written as text. The entry of a set is its key alone. */
public record EntryForm(TextForm key, TextForm value) {
  /** Returns how the entries of an index with these types are written as text. */
  public static EntryForm of(Schema schema) {
    return new EntryForm(
        TextForms.stored(schema.keyType(), schema.keyWidth()),
        TextForms.stored(schema.valueType(), schema.valueWidth()));
  }

  /**
   * Returns the types as an index's header records them.
   *
   * @throws IllegalArgumentException if no index can have them
   */
  public Schema schema() {
    return new Schema(key.typeName(), key.width(), value.typeName(), value.width());
  }

  /** Tells whether the index has no values. */
  public boolean isSet() {
    return value.width() == 0;
  }

  /** Tells whether content alone can tell an entry from a header. */
  public boolean isTyped() {
    return key.isTyped() || (!isSet() && value.isTyped());
  }

  /** Returns the form of the keys alone. */
  public EntryForm keysOnly() {
    return new EntryForm(key, TextForms.NONE);
  }

  /** Returns the line that names the columns. */
  public String csvHeader() {
    return isSet() ? CsvFields.KEY : CsvFields.KEY + "," + CsvFields.VALUE;
  }

  /** Returns the text of an entry's one or two fields, without quotes. */
  public List<String> fields(byte[] keyBytes, byte[] valueBytes, boolean escapeFormulas) {
    String keyText = text(key, keyBytes, escapeFormulas);
    return isSet() ? List.of(keyText) : List.of(keyText, text(value, valueBytes, escapeFormulas));
  }

  /** Returns an entry as a line of CSV, without the line end. */
  public String csv(byte[] keyBytes, byte[] valueBytes) {
    return csv(fields(keyBytes, valueBytes, /* escapeFormulas= */ false));
  }

  /**
   * Returns the {@link #fields} as a line of CSV. Quotes on the key alone tell an entry from a
   * header, a comment and a blank row.
   */
  public String csv(List<String> fields) {
    String keyText = fields.get(0);
    if (!key.isFreeText() && !keyText.isEmpty()) {
      return line(keyText, fields);
    }
    if (keyText.isEmpty() && !isSet() && fields.get(1).isEmpty()) {
      return "\"\",";
    }
    boolean comment =
        keyText.startsWith("#")
            && (isSet()
                ? keyText.contains(" ") || CsvFields.isRemark(keyText)
                : CsvFields.isRemark(keyText + ","));
    boolean header = value.isFreeText() && isColumnName(keyText);
    return line(
        comment || header ? CsvFields.quote(keyText) : CsvFields.quoteIfNeeded(keyText), fields);
  }

  /**
   * Returns the first line of CSV, which could also be taken for the start of JSON or Markdown, or
   * for the names of the columns below.
   *
   * @param rows the fields of the first entries: at least those that are {@link Guess#compared}
   */
  public String firstCsv(List<List<String>> rows) {
    List<String> fields = rows.get(0);
    String keyText = fields.get(0);
    boolean names =
        !isTyped()
            && (Guess.namesOverData(rows) > 0
                || fields.stream().map(CsvFields::columnName).anyMatch(CsvFields.KEY::equals));
    boolean other =
        isSet() && (keyText.startsWith(CsvFields.CODE_FENCE) || keyText.matches("[\\[{ ]+"));
    return names || other ? line(CsvFields.quote(keyText), fields) : csv(fields);
  }

  /** Returns an entry as a JSON object on one line. */
  public String json(byte[] keyBytes, byte[] valueBytes) {
    String start = "{\"key\":" + jsonValue(key, keyBytes);
    return isSet() ? start + "}" : start + ",\"value\":" + jsonValue(value, valueBytes) + "}";
  }

  private String line(String keyField, List<String> fields) {
    if (isSet()) {
      return keyField;
    }
    String text = fields.get(1);
    boolean quotable = value.isFreeText() || text.isEmpty();
    return keyField + "," + (quotable ? CsvFields.quoteIfNeeded(text) : text);
  }

  private static boolean isColumnName(String field) {
    String name = CsvFields.columnName(field);
    return name.equals(CsvFields.KEY) || name.equals(CsvFields.VALUE);
  }

  private static String text(TextForm form, byte[] bytes, boolean escapeFormulas) {
    String text = form.format(bytes);
    return escapeFormulas && !form.isNumber() ? CsvFields.escapeFormula(text) : text;
  }

  /** JSON has no numbers for NaN and the infinities. */
  private static String jsonValue(TextForm form, byte[] bytes) {
    String text = form.format(bytes);
    boolean number = form.isNumber() && Character.isDigit(text.charAt(text.length() - 1));
    return number ? text : JsonWriter.quote(text);
  }
}
