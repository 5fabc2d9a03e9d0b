package dev.ferrers.cli.inspect;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.verify.ExaminedLayer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Draws the page's histogram of jump factors, and its layout of the files. */
final class Charts {
  private static final double WIDTH = 440;
  private static final double HEIGHT = 130;
  private static final int MIN_BARS = 5;
  private static final int MAX_BARS = 20;

  private Charts() {}

  static void histogram(JumpFactors jumps, Markup page) {
    int highest = jumps.keysByFactor().lastKey();
    int step = highest / MAX_BARS + 1;
    int[] bars = new int[Math.max(MIN_BARS, highest / step + 1)];
    jumps.keysByFactor().forEach((factor, keys) -> bars[factor / step] += keys);
    int tallest = Arrays.stream(bars).max().orElseThrow();
    double width = WIDTH / bars.length;
    page.add(
        "<svg role='img' aria-label='Keys by jump factor' viewBox='0 -16 {} {}'>",
        WIDTH,
        HEIGHT + 36);
    for (int i = 0; i < bars.length; i++) {
      double height = bars[i] == 0 ? 0 : Math.max(1, HEIGHT * bars[i] / tallest);
      double middle = (i + 0.5) * width;
      page.add(
          "<rect class='bar' x='{}' y='{}' width='{}' height='{}'/>",
          i * width + 1,
          HEIGHT - height,
          width - 2,
          height);
      if (bars[i] > 0) {
        page.add(
            "<text class='tick' x='{}' y='{}'>{}</text>", middle, HEIGHT - height - 4, bars[i]);
      }
      page.add("<text class='tick' x='{}' y='{}'>{}</text>", middle, HEIGHT + 14, i * step);
    }
    page.add("<path class='base' d='M0 {}H{}'/></svg>", HEIGHT, WIDTH);
    page.add(
        "<p class='note'>How many of {} take each number of jumps{}.</p>",
        Wording.count(jumps.samples(), "key", "keys"),
        step == 1 ? "" : ", in steps of " + step);
  }

  static void files(Inspection index, Survey survey, Markup page) {
    page.add("<table class='files'>");
    for (Map.Entry<String, Long> file : survey.fileBytes().entrySet()) {
      addRow("file", file.getKey(), file.getValue(), survey.totalBytes(), page);
      for (ExaminedLayer layer : index.examined().layers()) {
        if (layer.header().fileName().toString().equals(file.getKey())) {
          parts(layer.header())
              .forEach((part, bytes) -> addRow("part", part, bytes, survey.totalBytes(), page));
        }
      }
    }
    page.add("</table>");
  }

  private static Map<String, Long> parts(LatticeHeader header) {
    LatticeLayout layout = header.layout();
    Map<String, Long> parts = new LinkedHashMap<>();
    parts.put("header", (long) LatticeLayout.CELLS_OFFSET);
    long cells = (long) layout.blocks() * layout.blockBytes();
    long dead = header.extras().deadBytes();
    long checksums = (long) layout.pages() * Integer.BYTES;
    parts.put(Wording.count(layout.blocks(), "block", "blocks") + " of cells", cells);
    parts.put("records", header.extras().bodyBytes() - cells - dead);
    parts.put("dead", dead);
    parts.put("filter", (long) header.extras().filterPages() * layout.pageBytes());
    parts.put("fences", layout.tableBytes() - checksums);
    parts.put("checksums", checksums);
    parts.values().removeIf(bytes -> bytes <= 0);
    return parts;
  }

  private static void addRow(String kind, String name, long bytes, long total, Markup page) {
    page.add(
        "<tr class='{}'><th>{}</th><td>{}</td><td><i style='width:{}%'></i></td></tr>",
        kind, name, Wording.bytes(bytes), Math.min(100, 100.0 * bytes / Math.max(1, total)));
  }
}
