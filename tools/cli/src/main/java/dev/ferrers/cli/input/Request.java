package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.format.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a command wants of a file, and what its user has said about it. Immutable. */
public final class Request {
  private static final long BASE_ROW_CHARS = 1 << 20;

  private final EntryForm form;
  private final EntryForm printed;
  private final InputOptions options;
  private final Spelling spelling;
  private final Wish key;
  private final Wish value;
  private final Columns byPosition;

  private Request(
      EntryForm form,
      EntryForm printed,
      InputOptions options,
      Spelling spelling,
      @Nullable String valueColumn) {
    this.form = form;
    this.printed = printed;
    this.options = options;
    this.spelling = spelling;
    key = new Wish(Role.KEY, options.keyColumn, form.key().parts().size());
    value = new Wish(Role.VALUE, valueColumn, form.value().parts().size());
    byPosition = choose(key.byPosition(), value.byPosition());
  }

  /**
   * Asks for entries.
   *
   * @param valueColumn what {@code --value} says, or null
   */
  public static Request ofEntries(
      EntryForm form, InputOptions options, Spelling spelling, @Nullable String valueColumn) {
    return new Request(form, form, options, spelling, valueColumn);
  }

  /** Asks for keys, which may stand beside values as a scan of this form prints them. */
  public static Request ofKeys(EntryForm form, InputOptions options, Spelling spelling) {
    return new Request(form.keysOnly(), form, options, spelling, null);
  }

  Request with(EntryForm other) {
    return ofEntries(other, options, spelling, value.text());
  }

  EntryForm form() {
    return form;
  }

  /** The most characters that a row may take. JSON may take six for each byte of a value. */
  long maxRowChars() {
    return BASE_ROW_CHARS + (printed.value().isFixedWidth() ? 0 : 6L * Schema.MAX_VALUE_LENGTH);
  }

  InputOptions options() {
    return options;
  }

  Spelling spelling() {
    return spelling;
  }

  Wish wish(Role role) {
    return role == Role.KEY ? key : value;
  }

  /** The names that only a header can supply. */
  List<String> names() {
    return Stream.concat(key.names().stream(), value.names().stream()).toList();
  }

  boolean needsHeader() {
    return !names().isEmpty();
  }

  /** The members to take from JSON objects, of which the first has these names. */
  List<String> members(List<String> names) {
    Stream<String> ofValue = form.isSet() ? Stream.of() : value.among(names).stream();
    return Stream.concat(key.among(names).stream(), ofValue).toList();
  }

  /** The columns of rows that hold those members, in their order. */
  Columns inOrder(List<String> names) {
    int inKey = key.among(names).size();
    return choose(
        IntStream.range(0, inKey).boxed().toList(),
        IntStream.range(inKey, members(names).size()).boxed().toList());
  }

  /** Tells whether keys are wanted, and the row is a key and its value as a scan prints them. */
  boolean isPrintedEntry(Row row) {
    return form.isSet()
        && !printed.isSet()
        && row.size() == 2
        && printed.key().reads(row.field(0), spelling)
        && printed.value().reads(row.field(1), spelling);
  }

  /** Tells whether that shows the row not to be a header. */
  boolean isTypedEntry(Row row) {
    return printed.isTyped() && isPrintedEntry(row);
  }

  /** Tells whether the row has the names asked for or, if there are none, the usual ones. */
  boolean isNamedIn(Row row) {
    if (needsHeader()) {
      return key.isNamedIn(row) && value.isNamedIn(row);
    }
    if (isTypedEntry(row)) {
      return false;
    }
    boolean hasKey = !Wish.matches(row, CsvFields.KEY).isEmpty();
    boolean hasValue = !Wish.matches(row, CsvFields.VALUE).isEmpty();
    if (byPosition.typed()) {
      return (hasKey && (hasValue || form.isSet()))
          || ((hasKey || hasValue) && !byPosition.resemblesEntry(row));
    }
    return hasKey && (form.isSet() || hasValue);
  }

  /** The columns in a file without a header. */
  Columns byPosition() {
    return byPosition;
  }

  /** The columns under a header. */
  Columns under(Row header, InputFile file) {
    List<Integer> ofKey = key.under(header, file);
    List<Integer> ofValue = form.isSet() ? List.of() : value.under(header, file);
    if (ofKey.stream().anyMatch(ofValue::contains)
        && (key.text() == null || value.text() == null)) {
      return key.text() == null ? choose(List.of(), ofValue) : choose(ofKey, List.of());
    }
    return choose(ofKey, ofValue);
  }

  /** A column that is not settled is the first that the others leave free. */
  private Columns choose(List<Integer> ofKey, List<Integer> ofValue) {
    List<Integer> chosenKey = ofKey.isEmpty() ? firstFree(ofValue) : ofKey;
    List<Column> all = new ArrayList<>(columns(Role.KEY, chosenKey));
    if (!form.isSet()) {
      all.addAll(columns(Role.VALUE, ofValue.isEmpty() ? firstFree(chosenKey) : ofValue));
    }
    return new Columns(List.copyOf(all));
  }

  private List<Column> columns(Role role, List<Integer> indexes) {
    List<TextForm> forms = indexes.size() == 1 ? List.of(role.in(form)) : role.in(form).parts();
    return IntStream.range(0, indexes.size())
        .mapToObj(i -> new Column(indexes.get(i), role, forms.get(i), spelling))
        .toList();
  }

  private static List<Integer> firstFree(List<Integer> taken) {
    int index = 0;
    while (taken.contains(index)) {
      index++;
    }
    return List.of(index);
  }
}
