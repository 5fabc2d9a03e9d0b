package dev.ferrers.format;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The name of a numbered file, such as {@code 000012.lattice}, and the names that are fixed. */
public record FileName(FileKind kind, long number) {
  public static final String MANIFEST = "manifest";
  public static final String NEXT_MANIFEST = "manifest.new";
  public static final String LOCK = "lock";

  /** The empty lattice that an index is created with. */
  public static final FileName FIRST_LATTICE = lattice(0);

  /** Numbers stay below this, so that they have at most 17 digits and counting cannot overflow. */
  static final long NUMBER_LIMIT = 100_000_000_000_000_000L;

  private static final int MIN_DIGITS = 6;

  public static FileName lattice(long number) {
    return new FileName(FileKind.LATTICE, number);
  }

  public static FileName delta(long number) {
    return new FileName(FileKind.DELTA, number);
  }

  public static FileName log(long number) {
    return new FileName(FileKind.LOG, number);
  }

  public static FileName redo(long number) {
    return new FileName(FileKind.REDO, number);
  }

  /** Returns the numbered file that {@code name} spells exactly, or null for any other name. */
  public static @Nullable FileName parse(String name) {
    int dot = name.indexOf('.');
    long number;
    try {
      number = Long.parseLong(name, 0, Math.max(dot, 0), 10);
    } catch (NumberFormatException e) {
      return null;
    }
    if (number < 0 || number >= NUMBER_LIMIT) {
      return null;
    }
    for (FileName candidate :
        new FileName[] {lattice(number), delta(number), log(number), redo(number)}) {
      if (candidate.toString().equals(name)) {
        return candidate;
      }
    }
    return null;
  }

  public Path in(Path directory) {
    return directory.resolve(toString());
  }

  @Override
  public String toString() {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, MIN_DIGITS - digits.length())) + digits + "." + kind.word();
  }
}
