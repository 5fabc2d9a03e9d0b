package dev.ferrers.fuzz.subject;

import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A put, or with a null value a remove. */
public record Change(long key, @Nullable Long value) {
  public void apply(BiConsumer<Long, Long> put, LongConsumer remove) {
    if (value == null) {
      remove.accept(key);
    } else {
      put.accept(key, value);
    }
  }
}
