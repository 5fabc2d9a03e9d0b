package dev.ferrers.cli.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A source of rows. */
interface Rows {
  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException;
}
