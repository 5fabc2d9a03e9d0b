package dev.ferrers.fuzz.disk;

import dev.ferrers.IndexOptions;
import dev.ferrers.io.Disk;
import java.lang.reflect.Method;

/** Reaches the options that the engine keeps from its users. */
public final class HiddenOptions {
  private HiddenOptions() {}

  /** Returns options under which the same calls always write the same bytes to {@code disk}. */
  public static IndexOptions replayable(Disk disk, long indexId) {
    return with(
        with(on(disk), "BackgroundThread", boolean.class, false), "IndexId", long.class, indexId);
  }

  /** Returns the default options, on another disk. */
  public static IndexOptions on(Disk disk) {
    return with(IndexOptions.defaults(), "Disk", Disk.class, disk);
  }

  /** Bounds a change in place and a bulk load's sort, so that small ones come in several parts. */
  public static IndexOptions withMemory(IndexOptions options, long overlayBytes, long sortBytes) {
    return with(
        with(options, "OverlayBytes", long.class, overlayBytes),
        "SortBytes",
        long.class,
        sortBytes);
  }

  /** Says how much counts as quick to read or write, so that small indexes have deltas. */
  public static IndexOptions withQuickBytes(IndexOptions options, long bytes) {
    return with(options, "QuickBytes", long.class, bytes);
  }

  private static <T> IndexOptions with(IndexOptions options, String name, Class<T> type, T value) {
    try {
      Method method = IndexOptions.class.getDeclaredMethod("with" + name, type);
      method.setAccessible(true);
      return (IndexOptions) method.invoke(options, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the engine has no option " + name, e);
    }
  }
}
