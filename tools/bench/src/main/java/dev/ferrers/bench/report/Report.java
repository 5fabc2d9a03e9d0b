package dev.ferrers.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The results of one part, printed and saved as they come. */
public final class Report {
  private static final String RATIOS = ".tsv";

  private final Path folder;
  private final String name;
  private final StringBuilder markdown = new StringBuilder();
  private final StringBuilder ratios = new StringBuilder();

  public Report(Path folder, String name) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.name = name;
    Files.deleteIfExists(folder.resolve(name + RATIOS));
  }

  /** Adds a heading or a paragraph. */
  public void add(String block) throws IOException {
    System.out.println(block + "\n");
    Files.writeString(folder.resolve(name + ".md"), markdown.append(block).append("\n\n"));
  }

  /** Adds a table with its heading and a note below it, unless it is empty. */
  public void add(String heading, Table table, String note) throws IOException {
    if (table.hasBody()) {
      add(("## " + heading + "\n\n" + table + "\n\n" + note).strip());
    }
  }

  /** Adds the part's chart. */
  public void chart(String title, String caption, List<Comparison> rows) throws IOException {
    Files.writeString(folder.resolve(name + ".svg"), Chart.of(title, caption, rows));
    add("![" + title + "](" + name + ".svg)");
  }

  /** Saves the ratios of a table's rows, for {@link #saved}. */
  public void save(String heading, List<Comparison> rows) throws IOException {
    for (Comparison row : rows) {
      Sample ratio = row.ratio();
      ratios.append(String.join("\t", heading, row.workload(), row.peer()));
      ratios.append("\t" + ratio.median() + "\t" + ratio.low() + "\t" + ratio.high() + "\n");
    }
    Files.writeString(folder.resolve(name + RATIOS), ratios);
  }

  /** Returns the ratios that runs have saved in this report's folder or below, by their heading. */
  public Map<String, List<Comparison>> saved() throws IOException {
    Map<String, List<Comparison>> tables = new LinkedHashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(RATIOS)).sorted().toList()) {
        for (String line : Files.readAllLines(file)) {
          String[] cells = line.split("\t", -1);
          double[] ratio = Arrays.stream(cells).skip(3).mapToDouble(Double::parseDouble).toArray();
          tables
              .computeIfAbsent(cells[0], unused -> new ArrayList<>())
              .add(new Comparison(cells[1], cells[2], new Sample(ratio[0], ratio[1], ratio[2])));
        }
      }
    }
    return tables;
  }
}
