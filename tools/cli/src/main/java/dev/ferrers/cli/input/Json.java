package dev.ferrers.cli.input;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, or one array. An object gives a row of its wanted members; in an array, so does an
 * array or a scalar, by position. Numbers stay text, so that no digit is lost.
 *
 * @param members the names of the members that are wanted
 */
record Json(boolean isArray, List<String> members) implements Syntax {
  private static final Pattern COMMENTS = Pattern.compile("\\A(?:\\s*+(?://|#) .*+)++");
  private static final Pattern OBJECT = Pattern.compile("\\s*\\{\\s*\"");
  private static final Pattern ARRAY_WITH_QUOTE = Pattern.compile("\\s*\\[\\s*[\\[{]?\\s*\"");
  private static final Pattern ARRAY_OF_NUMBERS =
      Pattern.compile("\\s*\\[\\s*(\\]|(\\[\\s*)?-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?\\s*[,\\]])");
  private static final Pattern SPARE_COMMA = Pattern.compile(",\\s*+\\}\\s*+$");
  private static final Pattern PLACE = Pattern.compile("(?s) path \\$.*");

  /** Returns null unless the sample starts as JSON does. A text key may well be {@code [1]}. */
  static @Nullable Json of(Sample sample, Request request) {
    String text = COMMENTS.matcher(sample.text()).replaceFirst("");
    boolean array =
        ARRAY_WITH_QUOTE.matcher(text).lookingAt()
            || (!request.form().key().isFreeText() && ARRAY_OF_NUMBERS.matcher(text).lookingAt());
    if (!array && !OBJECT.matcher(text).lookingAt()) {
      return null;
    }
    return new Json(array, request.members(namesIn(text, array)));
  }

  Layout layout(Sample sample, Request request) {
    Columns columns = request.inOrder(namesIn(sample.text(), isArray));
    return Layout.plain(this, columns, members.size(), sample, request);
  }

  /** Returns the names in the first object that are not wanted. */
  List<String> otherMembers(Sample sample) {
    return namesIn(sample.text(), isArray).stream()
        .filter(name -> members.stream().noneMatch(wanted -> isSame(name, wanted)))
        .toList();
  }

  @Override
  public Rows rows(Lines lines) {
    return isArray ? new Elements(lines) : () -> nextLine(lines);
  }

  @Override
  public String describe() {
    return isArray ? "a JSON array" : "JSON Lines";
  }

  @Override
  public boolean isBlank(Row row, Columns columns) {
    return row.size() == 0 && row.fault() == null;
  }

  private @Nullable Row nextLine(Lines lines) throws IOException {
    lines.skipBlankLines();
    String line = lines.nextLine();
    if (line == null) {
      return null;
    }
    Row row = new Row(lines.rowLine(), line);
    if (!CsvFields.withoutPadding(line).isEmpty() && !line.startsWith("//")) {
      try {
        JsonReader json = reader(new StringReader(line));
        readObject(json, row);
        requireEnd(json);
      } catch (MalformedJsonException | EOFException | IllegalStateException e) {
        String cause =
            SPARE_COMMA.matcher(line).find()
                ? "a comma stands before the closing brace"
                : cause(e).replace("line 1 ", "");
        row.fail("not JSON Lines, one object a line: " + cause);
      }
    }
    return row;
  }

  private void readObject(JsonReader json, Row row) throws IOException {
    @Nullable String[] found = new String[members.size()];
    int[] times = new int[members.size()];
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      String scalar = scalar(json);
      for (int i = 0; i < found.length; i++) {
        if (isSame(name, members.get(i))) {
          found[i] = scalar;
          times[i]++;
        }
      }
    }
    json.endObject();
    for (int i = 0; i < found.length; i++) {
      String field = times[i] == 1 ? found[i] : null;
      if (field == null) {
        String name = Wording.quote(members.get(i));
        row.fail(
            "expected one member " + name + " that is a number or a string; see --key and --value");
        return;
      }
      row.add(field, true);
    }
  }

  /** Returns null for JSON's null, and for an array or object. */
  private static @Nullable String scalar(JsonReader json) throws IOException {
    return switch (json.peek()) {
      case STRING, NUMBER -> json.nextString();
      case BOOLEAN -> String.valueOf(json.nextBoolean());
      default -> {
        json.skipValue();
        yield null;
      }
    };
  }

  private static List<String> namesIn(String text, boolean array) {
    List<String> names = new ArrayList<>();
    try {
      JsonReader json = reader(new StringReader(text));
      if (array) {
        json.beginArray();
      }
      json.beginObject();
      while (json.hasNext()) {
        names.add(json.nextName());
        json.skipValue();
      }
    } catch (IOException | IllegalStateException noObject) {
      // If that is a fault, the real pass will report it.
    }
    return names;
  }

  private static boolean isSame(String name, String wanted) {
    return name.equals(wanted) || CsvFields.columnName(name).equals(CsvFields.columnName(wanted));
  }

  /** Lenient, as Python writes NaN, and many programs leave tabs in strings. */
  private static JsonReader reader(Reader text) {
    JsonReader json = new JsonReader(text);
    json.setStrictness(Strictness.LENIENT);
    return json;
  }

  private static void requireEnd(JsonReader json) throws IOException {
    while (json.peek() != JsonToken.END_DOCUMENT) {
      if (json.peek() != JsonToken.STRING || !json.nextString().equals(CsvFields.CODE_FENCE)) {
        throw new MalformedJsonException("More follows where the end should be");
      }
    }
  }

  private static String cause(Exception e) {
    return PLACE.matcher(String.valueOf(e.getMessage())).replaceFirst("");
  }

  /** The elements of an array, numbered from 1 in place of lines. */
  private final class Elements implements Rows {
    private final Lines lines;
    private final JsonReader json;
    private long count;

    Elements(Lines lines) {
      this.lines = lines;
      json = reader(lines);
    }

    @Override
    public @Nullable Row next() throws IOException {
      try {
        if (count == 0) {
          json.beginArray();
        }
        lines.beginRow();
        if (json.hasNext()) {
          return element(new Row(++count, ""));
        }
        json.endArray();
        requireEnd(json);
        return null;
      } catch (MalformedJsonException | EOFException | IllegalStateException e) {
        throw CommandFailure.badInput(lines.file().name() + " is not a JSON array: " + cause(e));
      }
    }

    private Row element(Row row) throws IOException {
      if (json.peek() == JsonToken.BEGIN_OBJECT) {
        readObject(json, row);
        return row;
      }
      boolean array = json.peek() == JsonToken.BEGIN_ARRAY;
      if (array) {
        json.beginArray();
      }
      while (array ? json.hasNext() : row.size() == 0) {
        String field = scalar(json);
        row.add(field == null ? "" : field, true);
        if (field == null) {
          // A lenient reader gives null for what a spare comma leaves out.
          row.fail(
              "expected a number or a string, but found null, a spare comma or deeper nesting");
        } else if (row.size() > members.size()) {
          row.fail(
              "expected " + Wording.count(members.size(), "field", "fields") + ", but found more");
        }
      }
      if (array) {
        json.endArray();
      }
      return row;
    }
  }
}
