package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.Role;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --key} or {@code --value} says: a name, a number from 1, or one of either for each
 * part of a pair. A header's name wins over its reading as several.
 *
 * @param text the option's value, or null if it was not given
 * @param parts how many parts the type has
 */
record Wish(Role role, @Nullable String text, int parts) {
  /** Splits a wish at the commas that are not in quotes. */
  static List<String> split(String text) {
    List<String> pieces = new ArrayList<>();
    for (String piece : text.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)) {
      pieces.add(piece.strip().replaceFirst("^\"(.*)\"$", "$1"));
    }
    return pieces;
  }

  /** The names that only a header can supply. */
  List<String> names() {
    return pieces().stream().filter(Wish::isName).toList();
  }

  boolean isNamedIn(Row header) {
    return isOneColumnIn(header) || names().stream().noneMatch(n -> matches(header, n).isEmpty());
  }

  /** Returns the columns that it asks for by number, or none. */
  List<Integer> byPosition() {
    return names().isEmpty() ? pieces().stream().map(Wish::position).toList() : List.of();
  }

  /** Returns its columns under a header, or none if nothing names or numbers them. */
  List<Integer> under(Row header, InputFile file) {
    List<Integer> columns = new ArrayList<>();
    for (String piece : among(header.fields())) {
      List<Integer> found = isName(piece) ? matches(header, piece) : List.of(position(piece));
      if (found.size() > 1) {
        throw file.refusal(
            header.line(),
            "more than one column is named "
                + Wording.quote(piece)
                + "; give its number with --"
                + role);
      }
      columns.addAll(found);
    }
    return columns;
  }

  /** Returns the names or numbers that it stands for, where these are the names to choose from. */
  List<String> among(List<String> names) {
    if (text == null) {
      return List.of(role.toString());
    }
    return isName(text) && !matches(names, text).isEmpty() ? List.of(text) : pieces();
  }

  static List<Integer> matches(Row header, String name) {
    return matches(header.fields(), name);
  }

  private static List<Integer> matches(List<String> names, String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String field = names.get(column);
      if (field.equals(name)) {
        exact.add(column);
      } else if (CsvFields.columnName(field).equals(CsvFields.columnName(name))) {
        alike.add(column);
      }
    }
    return exact.isEmpty() ? alike : exact;
  }

  private boolean isOneColumnIn(Row header) {
    return text != null && !matches(header, text).isEmpty();
  }

  private List<String> pieces() {
    if (text == null) {
      return List.of();
    }
    List<String> pieces = split(text);
    return pieces.size() == parts || pieces.size() == 1 ? pieces : List.of(text);
  }

  private static boolean isName(String piece) {
    return !piece.matches("-?[0-9]{1,9}");
  }

  private static int position(String piece) {
    int number = Integer.parseInt(piece);
    if (number < 1) {
      throw CommandFailure.badInput("there is no column " + piece + "; columns count from 1");
    }
    return number - 1;
  }
}
