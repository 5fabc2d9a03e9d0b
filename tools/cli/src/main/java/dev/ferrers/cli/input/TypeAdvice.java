package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Guess;
import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.cli.text.TextForms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out the types that would load a file which does not fit the default. It finds the columns
 * without knowing their types, guesses those, and offers them only if the sample then loads.
 *
 * @param open the halves of an entry whose type the user has not chosen
 */
record TypeAdvice(Sample sample, Request request, @Nullable Character declared, Set<Role> open) {
  /** Returns words to follow an error, or none. */
  String words() {
    if (open.isEmpty()) {
      return "";
    }
    for (TextForm unknown : List.of(Guess.ANY, TextForms.TEXT)) {
      TextForm key = probe(Role.KEY, unknown);
      List<EntryForm> probes = new ArrayList<>();
      if (open.contains(Role.VALUE) && request.wish(Role.VALUE).text() == null) {
        probes.add(new EntryForm(key, TextForms.NONE));
      }
      probes.add(new EntryForm(key, probe(Role.VALUE, unknown)));
      for (EntryForm probe : probes) {
        String options = optionsFrom(probe);
        if (options != null) {
          return options.isEmpty() ? "" : "; its first rows would load with" + options;
        }
      }
    }
    return "";
  }

  private TextForm probe(Role role, TextForm unknown) {
    if (!open.contains(role)) {
      return role.in(request.form());
    }
    String columns = request.wish(role).text();
    return TextForms.of(
        Collections.nCopies(columns == null ? 1 : Wish.split(columns).size(), unknown));
  }

  /** Returns null if the probe leads to no types that load the sample. */
  private @Nullable String optionsFrom(EntryForm probe) {
    try {
      Layout found = Detection.of(sample, request.with(probe), declared);
      boolean more =
          found.width() > found.columns().all().size()
              || (found.syntax() instanceof Json json && !json.otherMembers(sample).isEmpty());
      boolean losesValues = more && probe.isSet() && !request.form().isSet();
      if (found.entries().isEmpty() || losesValues) {
        return null;
      }
      EntryForm form = new EntryForm(guess(Role.KEY, found), guess(Role.VALUE, found));
      Request typed = request.with(form);
      Layout layout = Detection.of(sample, typed, declared);
      for (Row row : layout.entries()) {
        if (!layout.columns().holdsEntry(row) || row.filled() > layout.width()) {
          return null;
        }
      }
      boolean undecided = new EntryParser(layout, typed).isUndecided();
      String options = option(Role.KEY, form) + option(Role.VALUE, form);
      return options + (undecided && !options.isEmpty() ? spellingOption(layout) : "");
    } catch (CommandFailure doesNotLoad) {
      return null;
    }
  }

  private TextForm guess(Role role, Layout layout) {
    if (!open.contains(role)) {
      return role.in(request.form());
    }
    List<TextForm> parts = new ArrayList<>();
    for (Column column : layout.columns().of(role)) {
      List<String> fields = layout.entries().stream().map(r -> r.field(column.index())).toList();
      parts.add(Guess.typeOf(fields, request.spelling()));
    }
    return parts.isEmpty() ? TextForms.NONE : TextForms.of(parts);
  }

  private String option(Role role, EntryForm form) {
    String type = role.in(form).typeName();
    if (type.equals(role.in(request.form()).typeName())) {
      return "";
    }
    return " --" + role + "-type " + (type.contains("(") ? "'" + type + "'" : type);
  }

  private static String spellingOption(Layout layout) {
    boolean times = layout.columns().all().stream().anyMatch(column -> column.form().isTime());
    return times ? " and perhaps --date-order" : " and perhaps --decimal";
  }
}
