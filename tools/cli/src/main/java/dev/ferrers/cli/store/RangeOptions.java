package dev.ferrers.cli.store;

import dev.ferrers.KeyRange;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.text.BadTextException;
import dev.ferrers.cli.text.Prefix;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.TextForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick a range of keys. A key is in it if all of them allow it. */
public final class RangeOptions {
  @Option(names = "--from", paramLabel = "KEY", description = "Only this key and those above it.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "KEY", description = "Only the keys below this one.")
  @Nullable String to;

  @Option(
      names = "--prefix",
      paramLabel = "START",
      description = "Only the text or hex keys that start so, or the pairs with this first part.")
  @Nullable String prefix;

  /** For picocli. */
  public RangeOptions() {}

  /** Tells whether any of the options was given. */
  public boolean isBounded() {
    return from != null || to != null || prefix != null;
  }

  /** Tells whether the prefix is empty, and so rules out no key. */
  public boolean hasEmptyPrefix() {
    return prefix != null && prefix.isEmpty();
  }

  /** Returns the range, with a warning if its ends are the wrong way round. */
  public KeyRange<byte[]> resolve(TextForm keys, Spelling spelling, Shell shell) {
    byte[] low = from == null ? null : keys.parseKey("--from", from, spelling);
    byte[] high = to == null ? null : keys.parseKey("--to", to, spelling);
    if (low != null && high != null && Arrays.compareUnsigned(low, high) > 0) {
      shell.warn("--from is above --to, so the range is empty");
    }
    if (prefix != null) {
      Prefix start = parsePrefix(prefix, keys, spelling);
      byte[] first = start.first(keys);
      byte[] end = start.end(keys);
      low = low == null || Arrays.compareUnsigned(low, first) < 0 ? first : low;
      high = high == null || (end != null && Arrays.compareUnsigned(end, high) < 0) ? end : high;
    }
    if (low == null) {
      return high == null ? KeyRange.all() : KeyRange.below(high);
    }
    return high == null ? KeyRange.atLeast(low) : KeyRange.of(low, high);
  }

  private static Prefix parsePrefix(String text, TextForm keys, Spelling spelling) {
    try {
      return keys.prefix(text, spelling);
    } catch (BadTextException e) {
      throw CommandFailure.badInput("--prefix " + e.getMessage());
    }
  }
}
