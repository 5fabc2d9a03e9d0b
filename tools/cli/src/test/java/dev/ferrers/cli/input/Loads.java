package dev.ferrers.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads files into new indexes. Options may start with the two types, as in {@code ip>none}. */
record Loads(Path directory) {
  /** Returns what a scan prints afterwards. */
  String entries(String file, String options) {
    Path index = fresh();
    load(index, file.getBytes(UTF_8), options).succeeds();
    return Cli.run("scan", index).succeeds();
  }

  String summary(String file, String options) {
    return load(fresh(), file.getBytes(UTF_8), options).succeeds();
  }

  String refusal(String file, String options) {
    return refusal(file.getBytes(UTF_8), options);
  }

  /** Asserts that no index is left, and returns the error. */
  String refusal(byte[] file, String options) {
    Path index = fresh();
    String error = load(index, file, options).fails(2);
    assertThat(index).doesNotExist();
    return error;
  }

  private static Cli load(Path index, byte[] file, String options) {
    String all = options.replaceFirst("^(\\S+)>(\\S+)", "--key-type $1 --value-type $2");
    return Cli.pipe(file, Cli.with(all, "load", index, "-"));
  }

  private Path fresh() {
    try {
      return Files.createTempDirectory(directory, "load").resolve("index");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
