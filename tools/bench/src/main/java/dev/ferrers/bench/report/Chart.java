package dev.ferrers.bench.report;

import java.util.List;
import java.util.Locale;

/** An SVG bar chart of ratios on a logarithmic scale, each with its spread. */
public final class Chart {
  private static final int WIDTH = 900;
  private static final int LEFT = 290;
  private static final int RIGHT = 740;
  private static final int TOP = 62;
  private static final int ROW = 26;

  private final StringBuilder svg = new StringBuilder();
  private final int leastPower;
  private final int greatestPower;

  private Chart(List<Comparison> rows) {
    double least = 1;
    double greatest = 2;
    for (Comparison row : rows) {
      least = Math.min(least, row.ratio().low());
      greatest = Math.max(greatest, row.ratio().high());
    }
    leastPower = Math.min(-1, (int) Math.floor(log2(least)));
    greatestPower = (int) Math.ceil(log2(greatest));
  }

  public static String of(String title, String caption, List<Comparison> rows) {
    return new Chart(rows).draw(title, caption, rows);
  }

  private String draw(String title, String caption, List<Comparison> rows) {
    int bottom = TOP + ROW * rows.size();
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d'"
                + " viewBox='0 0 %1$d %2$d' font-family='sans-serif' font-size='13'>\n"
                + "<rect width='100%%' height='100%%' fill='white'/>\n",
            WIDTH,
            bottom + 32));
    text(12, 22, "font-size='15' font-weight='bold'", title);
    text(12, 42, "fill='#555'", caption);
    for (int power = leastPower; power <= greatestPower; power++) {
      double ratio = Math.pow(2, power);
      path("M" + x(ratio) + " " + TOP + "V" + bottom, power == 0 ? "#555" : "#ddd", "none");
      String label = power < 0 ? "1/" + Text.plain(1 / ratio) : Text.plain(ratio) + "×";
      text(x(ratio), bottom + 18, "text-anchor='middle'", label);
    }
    for (int i = 0; i < rows.size(); i++) {
      bar(rows.get(i), TOP + ROW * i + ROW / 2);
    }
    return svg.append("</svg>\n").toString();
  }

  private void bar(Comparison row, int y) {
    Sample ratio = row.ratio();
    text(LEFT - 10, y + 4, "text-anchor='end'", row.workload());
    String colour = ratio.median() >= 1 ? "#6aa5d8" : "#f0a050";
    path(
        "M" + x(1) + " " + (y - 8) + "H" + x(ratio.median()) + "v16H" + x(1) + "z", "none", colour);
    path(
        "M" + x(ratio.low()) + " " + (y - 4) + "v8v-4H" + x(ratio.high()) + "v-4v8",
        "#222",
        "none");
    text(RIGHT + 12, y + 4, "", Text.decimal(ratio.median(), 2) + "× " + row.peer());
  }

  private void path(String outline, String stroke, String fill) {
    svg.append("<path d='" + outline + "' stroke='" + stroke + "' fill='" + fill + "'/>\n");
  }

  private void text(int x, int y, String attributes, String content) {
    String escaped = content.replace("&", "&amp;").replace("<", "&lt;");
    svg.append("<text x='" + x + "' y='" + y + "' " + attributes + ">" + escaped + "</text>\n");
  }

  private int x(double ratio) {
    double share = (log2(ratio) - leastPower) / (greatestPower - leastPower);
    return LEFT + (int) Math.round(share * (RIGHT - LEFT));
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
