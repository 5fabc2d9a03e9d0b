package dev.ferrers.cli.repair;

import dev.ferrers.cli.backup.BackupReader;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.OutputClosedException;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a backup as a restore would. Its checksums are chained, so the first finding ends it. */
final class BackupVerification {
  private @Nullable Schema schema;
  private @Nullable Finding finding;
  private long entries;

  static ExitCode run(Path file, boolean asJson, Shell shell) throws IOException {
    BackupVerification result = new BackupVerification();
    try {
      BackupReader.open(file, shell, backup -> result.read(backup, shell));
    } catch (DamageException e) {
      result.finding = Finding.of(e);
    }
    try {
      if (asJson) {
        result.write(new JsonWriter(shell.out()::print));
      }
      shell.out().line(asJson ? "" : Wording.printable(result.describe()));
    } catch (OutputClosedException e) {
      // The reader has gone, but the exit code must still tell of the finding.
    }
    if (result.finding != null) {
      throw new CommandFailure(
          ExitCode.DAMAGED, result.finding.file() + " is damaged, and cannot be restored");
    }
    return ExitCode.DONE;
  }

  private void read(BackupReader backup, Shell shell) throws IOException {
    schema = backup.schema();
    try (Progress progress = shell.progress("Verifying", "entries", backup.entries())) {
      while (backup.next()) {
        if (++entries % BackupReader.ENTRIES_PER_UPDATE == 0) {
          progress.update(entries);
        }
      }
    }
  }

  private String describe() {
    if (finding != null || schema == null) {
      return String.valueOf(finding);
    }
    return "OK: a backup of "
        + Wording.count(entries, "entry", "entries")
        + ", "
        + schema.keyType()
        + " to "
        + schema.valueType();
  }

  private void write(JsonWriter json) {
    json.beginObject().name("findings").beginArray();
    if (finding != null) {
      ExaminingCommand.write(finding, json);
    }
    json.endArray().name("ok").value(finding == null).name("entries").value(entries);
    if (schema != null) {
      json.name("keyType").value(schema.keyType()).name("valueType").value(schema.valueType());
    }
    json.endObject();
  }
}
