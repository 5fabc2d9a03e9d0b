package dev.ferrers.commit;

import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Slots;
import dev.ferrers.view.LayerStack;

/**
 * A put or a remove of one key, which may depend on the key's present entry. It starts as a remove
 * that depends on nothing, and is used again once it is closed.
 */
public final class Write extends Slots.Slot {
  private enum Expectation {
    ANYTHING,
    ABSENT,
    PRESENT,
    EQUAL
  }

  private final Slice key = new Slice();
  private final Slice value = new Slice();
  private final Slice expected = new Slice();
  private Expectation expectation = Expectation.ANYTHING;
  private boolean isPut;

  /** Returns the key, to be filled. */
  public Slice key() {
    return key;
  }

  /** Makes this a put, and returns its value to be filled. */
  public Slice put() {
    isPut = true;
    return value;
  }

  public Write ifAbsent() {
    expectation = Expectation.ABSENT;
    return this;
  }

  public Write ifPresent() {
    expectation = Expectation.PRESENT;
    return this;
  }

  /** Makes this depend on the key having a value, and returns that value to be filled. */
  public Slice ifValue() {
    expectation = Expectation.EQUAL;
    return expected;
  }

  @Override
  public void close() {
    key.clear();
    value.clear();
    expected.clear();
    expectation = Expectation.ANYTHING;
    isPut = false;
    super.close();
  }

  boolean isConditional() {
    return expectation != Expectation.ANYTHING;
  }

  /** Says whether the key is as expected after everything that has been appended. */
  boolean isAllowed(LayerStack stack, Slice scratch) {
    long place = stack.find(stack.active().appended(), key);
    if (place == LayerStack.ABSENT || expectation != Expectation.EQUAL) {
      return (place == LayerStack.ABSENT) == (expectation == Expectation.ABSENT);
    }
    return stack.valueLength(place) == expected.length()
        && stack.value(place, scratch).compareTo(expected) == 0;
  }

  void addTo(Changes changes) {
    if (isPut) {
      changes.put(key, value);
    } else {
      changes.remove(key);
    }
  }
}
