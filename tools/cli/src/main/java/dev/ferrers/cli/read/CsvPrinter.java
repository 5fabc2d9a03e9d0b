package dev.ferrers.cli.read;

import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Guess;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints entries as CSV that loads back. The first few wait, as the first line's quotes depend on
 * whether it could be taken for their header.
 */
final class CsvPrinter {
  private final EntryForm form;
  private final Output out;
  private final List<List<String>> waiting = new ArrayList<>();
  private boolean started;

  CsvPrinter(EntryForm form, Output out) {
    this.form = form;
    this.out = out;
  }

  void printHeader() {
    out.line(form.csvHeader());
    started = true;
  }

  void print(List<String> fields) {
    if (started) {
      out.line(form.csv(fields));
      return;
    }
    waiting.add(fields);
    if (form.isTyped() || Guess.compared(waiting).size() < waiting.size()) {
      finish();
    }
  }

  /** Prints the entries that wait. */
  void finish() {
    started = true;
    for (int i = 0; i < waiting.size(); i++) {
      out.line(i == 0 ? form.firstCsv(waiting) : form.csv(waiting.get(i)));
    }
    waiting.clear();
  }
}
