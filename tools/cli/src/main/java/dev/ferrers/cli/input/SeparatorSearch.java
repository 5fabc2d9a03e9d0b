package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.Numerals;
import dev.ferrers.cli.text.Role;
import java.util.Comparator;
import java.util.List;

/** Finds a file's separator by trying each on its first rows. */
final class SeparatorSearch {
  static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** A header with the wanted names outweighs any number of fields that happen to parse. */
  private static final int NAMED_HEADER_SCORE = 1 << 20;

  private static final Comparator<Trial> FIT =
      Comparator.comparingInt(Trial::score).thenComparingLong(Trial::splitRows);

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
    List<Trial> splitting =
        SEPARATORS.stream()
            .map(separator -> separator == ',' ? commas : trial(Delimited.of(separator, request)))
            .filter(this::splitsColumns)
            .sorted(FIT.reversed())
            .toList();
    Trial best = splitting.isEmpty() ? commas : splitting.get(0);
    // Blanks and colons come last, as they also stand inside text, times and addresses.
    Trial better = isFlawless(best) ? best : orColons(orBlanks(best));
    return (better.equals(best) ? againstRivals(best, splitting) : better).syntax();
  }

  private Trial againstRivals(Trial best, List<Trial> splitting) {
    for (Trial rival : splitting) {
      if (rival.equals(best) || best.score() == 0) {
        continue;
      }
      boolean commasInNumbers = hasCommasOnlyInNumbers(rival, best);
      if (commasInNumbers && rival.score() >= best.score()) {
        return rival;
      }
      if (commasInNumbers || FIT.compare(rival, best) == 0) {
        throw twoReadings(
            best, rival, commasInNumbers ? ", and then --decimal or the type double" : "");
      }
    }
    return best;
  }

  /** Quotes that fit between commas may hold anything, even a table with another separator. */
  private boolean isQuotedCsv(Trial commas) {
    List<Row> rows = commas.rows();
    return rows.stream().anyMatch(row -> row.hasQuotes() && row.size() > 1)
        && rows.stream()
            .allMatch(row -> row.size() == 2 && (usual.holdsEntry(row) || request.isNamedIn(row)));
  }

  private boolean isFlawless(Trial trial) {
    return (wholeLinesWillDo() || trial.splitsMostRows())
        && trial.rows().stream().allMatch(usual::holdsEntry)
        && !hasBlanksInNumbers(trial);
  }

  /** As in {@code 1 234}, which may as well be two columns. */
  private boolean hasBlanksInNumbers(Trial trial) {
    return usual.key().form().isNumber()
        && !splitsColumns(trial)
        && trial.rows().stream().anyMatch(row -> row.field(0).contains(" "));
  }

  private boolean wholeLinesWillDo() {
    return usual.needed() == 1 && request.wish(Role.KEY).text() == null;
  }

  private Trial orBlanks(Trial best) {
    boolean convincing = best.score() > 0 && best.splitsMostRows() && !mayBeInsideAColumn(best);
    if (convincing || (wholeLinesWillDo() && !usual.typed())) {
      return best;
    }
    Trial blanks = blanks();
    // Whoever names a column means there to be some, and an error should list those.
    boolean onlyWay =
        !splitsColumns(best)
            && (request.needsHeader()
                || (request.wish(Role.KEY).text() != null && blanks.score() > 0));
    int toBeat = hasBlanksInNumbers(best) ? 0 : best.score();
    return splitsColumns(blanks) && (onlyWay || blanks.score() > toBeat) ? blanks : best;
  }

  /** After a first word that is typed, the rest of the line may hold any separator. */
  private boolean mayBeInsideAColumn(Trial trial) {
    return (usual.isTypedAt(0) || sample.startsWithDigests(' '))
        && trial.rows().stream().anyMatch(this::startsWithSeveralWords)
        && trial.rows().stream().noneMatch(row -> Numerals.isNumber(row.field(0)));
  }

  private boolean startsWithSeveralWords(Row row) {
    return row.field(0).contains(" ")
        && !(usual.isTypedAt(0) && usual.at(0).orElseThrow().reads(row));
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

  /** As in {@code HASH:COUNT}. */
  private Trial orColons(Trial best) {
    String first = usual.at(0).map(column -> column.form().typeName()).orElse("");
    boolean digests =
        first.startsWith("hex") || first.equals("uuid") || sample.startsWithDigests(':');
    Trial colons = digests ? trial(Delimited.of(':', request)) : best;
    return colons.score() > best.score() ? colons : best;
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
