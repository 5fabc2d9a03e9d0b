package dev.ferrers.view;

import dev.ferrers.memory.Shared;

/** Keeps the parts of a stack alive, while it is current or held. */
final class Version extends Shared {
  private final States states;
  private final LayerStack stack;

  Version(States states, LayerStack stack) {
    this.states = states;
    this.stack = stack;
    stack.files().retain();
    stack.active().retain();
    Frozen frozen = stack.frozen();
    if (frozen != null) {
      frozen.buffer().retain();
    }
  }

  LayerStack stack() {
    return stack;
  }

  @Override
  protected void free() {
    // A snapshot can be closed while another thread is reading through it.
    states.slots().awaitReleases();
    try {
      stack.active().release();
      Frozen frozen = stack.frozen();
      if (frozen != null) {
        frozen.buffer().release();
      }
      stack.files().release();
    } finally {
      states.forget(this);
    }
  }

  States states() {
    return states;
  }
}
