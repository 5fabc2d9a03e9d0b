package dev.ferrers.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.Geometry;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One page about an index, with no script and nothing to fetch. */
final class HtmlPage {
  /** How every page begins. A file is known as an earlier page by it, so it must not change. */
  static final String BEGINNING =
      """
      <!DOCTYPE html>
      <html lang='en'><head><meta charset='utf-8'>
      <meta name='viewport' content='width=device-width, initial-scale=1'>
      <meta http-equiv='Content-Security-Policy' \
      content='default-src &#39;none&#39;; style-src &#39;unsafe-inline&#39;'>
      <title>Ferrers index\
      """;

  private HtmlPage() {}

  /** Returns the page, with the path of a key, or else of one from the middle of the lattice. */
  static String render(Inspection index, byte @Nullable [] key) throws IOException {
    Survey survey = Survey.of(index);
    StoredLattice lattice = index.examined().lattice();
    byte[] explained = key != null || lattice == null ? key : middleKey(index, lattice);
    Explanation path = explained == null ? null : Explanation.of(index, explained);

    // Drawing reads more blocks, so it comes before the summary that reports on them.
    Markup picture = new Markup();
    if (lattice != null && lattice.h() > 0) {
      new Triangle(index, survey.jumps().mean(), picture)
          .draw(path == null ? List.of() : path.corners());
    } else {
      picture.add("<p>{}</p>", lattice == null ? "No cell can be proven intact." : "It is empty.");
    }

    Markup page = new Markup();
    head(Wording.printable(index.path().toString()), page);
    page.add("<table class='summary'>");
    for (Summary.Row row : new Summary(index, survey).rows()) {
      page.add("<tr class='{}'><th>{}</th><td>{}</td></tr>", row.label(), row.label(), row.text());
    }
    page.add("</table>\n<h2>The lattice</h2>");
    page.add(picture.toString());
    page.add("<div class='pair'>");
    if (survey.jumps().samples() > 0) {
      page.add("<section><h2>Jump factors</h2>");
      Charts.histogram(survey.jumps(), page);
      page.add("</section>");
    }
    page.add("<section><h2>Files</h2>");
    Charts.files(index, survey, page);
    page.add("</section></div>");
    if (path != null) {
      page.add("<h2>Search path</h2>\n<pre>{}</pre>", String.join("\n", path.lines()));
    }
    page.add("</body></html>");
    return page.toString();
  }

  private static byte @Nullable [] middleKey(Inspection index, StoredLattice lattice) {
    long cell = Geometry.cellOfOrdinal(lattice.entries() / 2);
    if (lattice.h() > 2) {
      int diagonal = Geometry.diagonalOf(cell);
      cell = Geometry.cell(diagonal, (diagonal + 1) / 2);
    }
    return lattice.h() > 0 ? index.key(cell) : null;
  }

  private static void head(String name, Markup page) throws IOException {
    page.add(BEGINNING + " {}</title>", name);
    try (InputStream style = HtmlPage.class.getResourceAsStream("page.css")) {
      page.add("<style>\n" + new String(Objects.requireNonNull(style).readAllBytes(), UTF_8));
    }
    page.add("</style></head><body>\n<h1>Ferrers index <b>{}</b></h1>", name);
  }
}
