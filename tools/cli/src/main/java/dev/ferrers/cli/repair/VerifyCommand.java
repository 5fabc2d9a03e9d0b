package dev.ferrers.cli.repair;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.OutputClosedException;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.FileName;
import dev.ferrers.format.RecordType;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import dev.ferrers.verify.ExaminedIndex;
import dev.ferrers.verify.ExaminedLayer;
import dev.ferrers.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Checks every byte of an index, or of a backup. */
@Command(
    name = "verify",
    description = "Check a whole index or backup for damage, and print every finding.",
    footer = {
      "",
      "It checks the checksums, the order of the keys, h, k, alpha, the lookup aids,",
      "the records, the deltas and the log. It changes nothing, works beside a writer,",
      "and exits 3 on a finding. A file in place of INDEX, or - for standard input, is",
      "checked as a backup.",
      "",
      "Examples:",
      "  ferrers verify offsets",
      "  ferrers verify offsets --json",
      "  ferrers verify offsets.bak"
    })
public final class VerifyCommand extends ExaminingCommand {
  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  /** For the list of commands. */
  public VerifyCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    if (!Files.isDirectory(path()) && (Files.exists(path()) || Shell.isStandardStream(path()))) {
      return BackupVerification.run(path(), json, shell);
    }
    Report report;
    try (ExaminedIndex examined = examine()) {
      try (Progress progress = shell.progress("Verifying", Progress.BYTES, examined.layerBytes())) {
        report = new Report(shell, progress, json);
        try {
          Verifier.verifyLayers(examined, report::damage, progress::update);
          examined.walkLogs(report);
          report.end(examined);
        } catch (OutputClosedException e) {
          // The reader has gone, but the exit code must still tell of the findings.
        }
      }
    }
    if (report.findings > 0) {
      throw new CommandFailure(
          ExitCode.DAMAGED,
          path()
              + " is damaged: "
              + Wording.count(report.findings, "finding", "findings")
              + "; restore a backup, or save what is intact with ferrers salvage");
    }
    return ExitCode.DONE;
  }

  /** Prints findings as they come, since there may be millions. */
  private static final class Report implements LogVisitor {
    private final Shell shell;
    private final Progress progress;
    private final boolean asJson;
    private final JsonWriter json;
    private long findings;
    private long commits;
    private long tornBytes;

    Report(Shell shell, Progress progress, boolean asJson) {
      this.shell = shell;
      this.progress = progress;
      this.asJson = asJson;
      json = new JsonWriter(shell.out()::print);
      if (asJson) {
        json.beginObject().name("findings").beginArray();
      }
    }

    @Override
    public void damage(Finding finding) {
      findings++;
      progress.clear();
      if (asJson) {
        write(finding, json);
      } else {
        shell.out().line(Wording.printable(finding.toString()));
        shell.out().flush();
      }
    }

    @Override
    public void record(LogRecord record) {
      commits += record.header().type() == RecordType.COMMIT ? 1 : 0;
    }

    @Override
    public void tornTail(FileName name, long offset, long bytes) {
      tornBytes += bytes;
    }

    void end(ExaminedIndex examined) {
      progress.clear();
      StoredLattice lattice = examined.lattice();
      if (asJson) {
        json.endArray()
            .name("ok")
            .value(findings == 0)
            .name("blocks")
            .value(examined.checkedPages());
        json.name("commits").value(commits).name("tornBytes").value(tornBytes).endObject();
        shell.out().line("");
      } else if (findings == 0 && lattice != null) {
        shell.out().line("OK: " + describe(lattice, examined.deltas()));
      }
    }

    private String describe(StoredLattice lattice, List<ExaminedLayer> deltas) {
      return Wording.count(lattice.entries(), "entry", "entries")
          + " in "
          + StoredEntries.countPages(lattice.schema(), lattice.checkedPages())
          + (deltas.isEmpty() ? "" : ", " + StoredEntries.countChanges(deltas))
          + ", and "
          + Wording.count(commits, "commit", "commits")
          + " in the log"
          + (tornBytes == 0 ? "" : "; a torn tail of " + Wording.bytes(tornBytes) + " is harmless");
    }
  }
}
