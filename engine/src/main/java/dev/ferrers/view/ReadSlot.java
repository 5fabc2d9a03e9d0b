package dev.ferrers.view;

import dev.ferrers.format.Slice;
import dev.ferrers.memory.Slots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a thread holds while it reads memory that another might free, and its scratch space. */
public final class ReadSlot extends Slots.Slot {
  public final Slice key = new Slice();
  public final Slice value = new Slice();
  private @Nullable KeyGroup group;

  /** Keys that are looked up together, and how far the search for each has come. */
  public static final class KeyGroup {
    public static final int SIZE = 64;

    public final Slice[] keys = new Slice[SIZE];
    final long[] hints = new long[SIZE];

    private KeyGroup() {
      Arrays.setAll(keys, i -> new Slice());
    }
  }

  public KeyGroup group() {
    group = group == null ? new KeyGroup() : group;
    return group;
  }
}
