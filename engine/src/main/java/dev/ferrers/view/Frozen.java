package dev.ferrers.view;

import dev.ferrers.buffer.WriteBuffer;

/**
 * A write buffer that takes no more changes, and waits for its checkpoint.
 *
 * @param sequence its last commit
 * @param lastLog its commits are in the logs numbered up to this, and no others are
 */
public record Frozen(WriteBuffer buffer, long sequence, long lastLog) {
  public int changes() {
    return WriteBuffer.count(buffer.published());
  }
}
