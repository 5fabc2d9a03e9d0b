package dev.ferrers.cli.store;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.cli.text.TextForms;
import dev.ferrers.format.Schema;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that may create an index. */
public final class TypeOptions {
  private static final String OTHER_TYPES =
      "ulong, double, date, timestamp, ip, cidr, uuid, text, hex, text:N, hex:N or pair(A,B)";

  @Option(
      names = "--key-type",
      paramLabel = "TYPE",
      description =
          "For a new index: long (the default), " + OTHER_TYPES + ". N fixes the bytes, up to 128.")
  @Nullable String keyType;

  @Option(
      names = "--value-type",
      paramLabel = "TYPE",
      description = "Likewise, with N up to 256; or none, for a set of keys.")
  @Nullable String valueType;

  /** For picocli. */
  public TypeOptions() {}

  /** Returns the index at a path, whose types must be those asked for, or the one to create. */
  public IndexPath resolve(Path path) {
    EntryForm stored = IndexPath.storedForm(path);
    if (stored != null) {
      requireSame(path, "key", stored.key(), keyType);
      requireSame(path, "value", stored.value(), valueType);
      return new IndexPath(path, stored);
    }
    EntryForm form = new EntryForm(named("--key-type", keyType), named("--value-type", valueType));
    try {
      Schema unused = form.schema();
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(String.valueOf(e.getMessage()));
    }
    return new IndexPath(path, form);
  }

  /** Returns the halves of an entry that get their type only by default. */
  public Set<Role> leftOpen(Path path) {
    Set<Role> open = EnumSet.noneOf(Role.class);
    if (IndexPath.storedForm(path) == null) {
      if (keyType == null) {
        open.add(Role.KEY);
      }
      if (valueType == null) {
        open.add(Role.VALUE);
      }
    }
    return open;
  }

  private static void requireSame(Path path, String role, TextForm stored, @Nullable String asked) {
    if (asked != null && !stored.typeName().equalsIgnoreCase(asked)) {
      throw CommandFailure.badInput(
          String.format(
              "%s has %ss of type %s, not %s; leave out --%s-type, or name a new index",
              path, role, stored.typeName(), asked, role));
    }
  }

  private static TextForm named(String option, @Nullable String typeName) {
    if (typeName == null) {
      return TextForms.LONG;
    }
    return TextForms.builtIn(typeName.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                CommandFailure.badInput(
                    option
                        + " "
                        + Wording.quote(typeName)
                        + " is not a type; expected long, "
                        + OTHER_TYPES
                        + ", or none for values"));
  }
}
