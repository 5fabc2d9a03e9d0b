package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.Numerals;
import dev.ferrers.cli.text.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Finds a file's separator by trying each on its first rows. */
final class SeparatorSearch {
  static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** A header with the wanted names outweighs any number of fields that happen to parse. */
  private static final int NAMED_HEADER_SCORE = 1 << 20;

  private static final Pattern DIGEST_AND_COLON = Pattern.compile("\\p{XDigit}{16,}+:");

  /** {@code score} counts the fields that parse. */
  private record Trial(Delimited syntax, List<Row> rows, long splitRows, int score) {
    boolean splitsMostRows() {
      return splitRows > rows.size() / 2;
    }
  }

  private final Sample sample;
  private final Request request;
  private final Columns usual;

  SeparatorSearch(Sample sample, Request request) {
    this.sample = sample;
    this.request = request;
    this.usual = request.byPosition();
  }

  /** Returns the syntax that fits best, and refuses a file that two fit. */
  Delimited best() {
    Trial commas = trial(Delimited.of(',', request));
    if (isQuotedCsv(commas)) {
      return commas.syntax();
    }
    List<Trial> trials = new ArrayList<>();
    for (char separator : SEPARATORS) {
      Trial trial = separator == ',' ? commas : trial(Delimited.of(separator, request));
      if (splitsColumns(trial)) {
        trials.add(trial);
      }
    }
    Comparator<Trial> fit =
        Comparator.comparingInt(Trial::score).thenComparingLong(Trial::splitRows);
    trials.sort(fit.reversed());
    Trial best = trials.isEmpty() ? commas : trials.get(0);

    // Blanks and colons come last, as they also stand inside text, times and addresses.
    boolean wholeLines = usual.needed() == 1 && request.wish(Role.KEY).text() == null;
    boolean flawless =
        (wholeLines || best.splitsMostRows()) && best.rows().stream().allMatch(usual::holdsEntry);
    if (!flawless && (usual.typed() || !wholeLines) && mayBeSpaced(best, trials.isEmpty())) {
      Trial blanks = blanks();
      int toBeat = trials.isEmpty() && request.wish(Role.KEY).text() != null ? 0 : best.score();
      boolean onlySplit = trials.isEmpty() && request.needsHeader();
      if (splitsColumns(blanks) && (blanks.score() > toBeat || onlySplit)) {
        best = blanks;
      }
    }
    if (!flawless && mayHaveColons()) {
      Trial colons = trial(Delimited.of(':', request));
      best = colons.score() > best.score() ? colons : best;
    }
    for (Trial rival : trials.contains(best) && best.score() > 0 ? trials : List.<Trial>of()) {
      if (hasCommasOnlyInNumbers(rival, best)) {
        if (rival.score() < best.score()) {
          throw twoReadings(
              best, rival, ", and then --decimal point or the type double for its numbers");
        }
        return rival.syntax();
      }
      if (!rival.equals(best) && fit.compare(rival, best) == 0) {
        throw twoReadings(best, rival, "");
      }
    }
    return best.syntax();
  }

  /** Quotes that fit between commas may hold anything, even a table with another separator. */
  private boolean isQuotedCsv(Trial commas) {
    List<Row> rows = commas.rows();
    return rows.stream().anyMatch(row -> row.hasQuotes() && row.size() > 1)
        && rows.stream()
            .allMatch(row -> row.size() == 2 && (usual.holdsEntry(row) || request.isNamedIn(row)));
  }

  private boolean mayBeSpaced(Trial best, boolean nothingSplits) {
    if (nothingSplits || best.score() == 0 || !best.splitsMostRows()) {
      return true;
    }
    // After a first word that is typed, the rest of the line may hold any separator.
    return usual.at(0).filter(first -> !first.form().isFreeText()).isPresent()
        && (usual.needed() == 1 || usual.last().form().isFreeText())
        && best.rows().stream().noneMatch(row -> Numerals.isNumber(row.field(0)));
  }

  /** Quotes in a last column of text may break the table, but not the rest of a line. */
  private Trial blanks() {
    Delimited syntax = Delimited.of(Delimited.BLANKS, request);
    Trial table = trial(syntax);
    int rest = usual.last().index() + (usual.last().form().isFreeText() ? 0 : 1);
    Trial withRest = trial(syntax.withRest(rest));
    return withRest.score() > table.score()
        ? new Trial(syntax, withRest.rows(), withRest.splitRows(), withRest.score())
        : table;
  }

  private boolean mayHaveColons() {
    String first = usual.at(0).map(column -> column.form().typeName()).orElse("");
    return first.startsWith("hex")
        || first.equals("uuid")
        || sample.filledLines().stream().anyMatch(l -> DIGEST_AND_COLON.matcher(l).lookingAt());
  }

  /** As in {@code apple;12,50}, where the comma may be no separator at all. */
  private static boolean hasCommasOnlyInNumbers(Trial rival, Trial best) {
    return best.syntax().separator() == ','
        && rival.syntax().separator() != ','
        && rival.splitRows() >= best.splitRows()
        && rival.rows().stream()
            .flatMap(row -> row.fields().stream())
            .allMatch(field -> field.indexOf(',') < 0 || Numerals.isNumber(field));
  }

  private CommandFailure twoReadings(Trial one, Trial other, String otherNeeds) {
    return CommandFailure.badInput(
        sample.file().name()
            + " can be read as "
            + one.syntax().describe()
            + " or as "
            + other.syntax().describe()
            + "; say which with "
            + one.syntax().option()
            + " or "
            + other.syntax().option()
            + otherNeeds);
  }

  /** Where one column is enough, a separator in a few rows is a fault in those rows. */
  private boolean splitsColumns(Trial trial) {
    return usual.needed() == 1 ? trial.splitsMostRows() : trial.splitRows() > 0;
  }

  private Trial trial(Delimited syntax) {
    HeaderSearch search = new HeaderSearch(sample, request, syntax);
    long splitRows = search.rows().stream().filter(row -> row.size() > 1).count();
    return new Trial(syntax, search.rows(), splitRows, score(search));
  }

  private int score(HeaderSearch search) {
    Layout layout;
    try {
      layout = search.layout();
    } catch (CommandFailure noLayout) {
      return 0;
    }
    Row header = layout.header();
    return (header != null && request.isNamedIn(header) ? NAMED_HEADER_SCORE : 0)
        + layout.entries().stream().mapToInt(layout.columns()::validFields).sum();
  }
}
