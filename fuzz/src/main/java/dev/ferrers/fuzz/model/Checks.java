package dev.ferrers.fuzz.model;

import dev.ferrers.directory.Finding;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.io.Disk;
import dev.ferrers.verify.Verifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Assertions for code that also runs without a test framework. */
public final class Checks {
  private Checks() {}

  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  public static void requireEqual(Object what, @Nullable Object expected, @Nullable Object found) {
    if (!Objects.equals(expected, found)) {
      throw new AssertionError(what + ": expected " + expected + " but found " + found);
    }
  }

  /** Returns what the shipped verifier finds. */
  public static List<Finding> findings(Disk disk, Path index) {
    List<Finding> findings = new ArrayList<>();
    try {
      Verifier.verify(disk, index, findings::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return findings;
  }

  public static void requireVerified(Disk disk, Path index) {
    requireEqual("the verifier's findings", List.of(), findings(disk, index));
  }

  public static void requireNothingOpen(SimulatedDisk disk) {
    requireEqual("what is left open", List.of(), disk.openResources());
  }
}
