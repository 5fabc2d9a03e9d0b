package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.data.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of a part's datasets and stores. With {@code --keep} it outlasts the run. */
final class Workspace implements AutoCloseable {
  private final Path root;
  private final boolean kept;

  /** Writes a dataset into a folder. */
  interface Maker {
    void make(Path folder) throws IOException;
  }

  Workspace(Settings settings) throws IOException {
    kept = settings.keep || settings.prepare;
    Path parent = Files.createDirectories(settings.scratch).toAbsolutePath();
    root =
        kept
            ? Files.createDirectories(parent.resolve("kept"))
            : Files.createTempDirectory(parent, "stores");
  }

  Path root() {
    return root;
  }

  /** Returns the folder of a dataset, which is made unless an earlier run has kept it. */
  Path dataset(String name, Maker maker) throws IOException {
    Path folder = root.resolve(name);
    if (!Files.exists(folder)) {
      Path partial = Folders.partial(folder);
      maker.make(partial);
      Files.move(partial, folder);
    }
    return folder;
  }

  Dataset longs(Distribution keys, int size) throws IOException {
    return Dataset.open(dataset(Part.id(keys) + "-" + size, to -> Dataset.create(to, keys, size)));
  }

  /** Deletes what is no longer needed of a dataset and its stores. */
  void release(Path dataset) throws IOException {
    Folders.delete(kept ? dataset.resolve(Dataset.COPY) : dataset);
  }

  @Override
  public void close() throws IOException {
    if (!kept) {
      Folders.delete(root);
    }
  }
}
