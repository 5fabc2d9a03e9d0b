package dev.ferrers.cli.repair;

import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.directory.Finding;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.io.RealDisk;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;

/** A command that reads the files of an index itself, so that damage does not stop it. */
public abstract class ExaminingCommand extends IndexCommand {
  /** For subclasses. */
  protected ExaminingCommand() {}

  /** Writes a finding as a JSON object. */
  public static void write(Finding finding, JsonWriter json) {
    json.beginObject().name("file").value(String.valueOf(finding.file().getFileName()));
    json.name("offset").value(finding.offset()).name("detail").value(finding.detail()).endObject();
  }

  /** Opens the index for reading, and refuses a path without one as every command does. */
  protected final ExaminedIndex examine() throws IOException {
    if (path().toString().isEmpty()
        || !new IndexDirectory(RealDisk.INSTANCE, path()).holdsIndex()) {
      IndexPath unused = IndexPath.existing(path());
    }
    return ExaminedIndex.open(RealDisk.INSTANCE, path());
  }
}
