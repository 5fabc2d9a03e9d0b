/**
 * Ferrers: an embedded, off-heap, persistent, ordered index. Start at {@link dev.ferrers.LongIndex}
 * or {@link dev.ferrers.Index}.
 */
// Agrona is an automatic module. JSpecify is needed only to compile Ferrers, not to use it.
@SuppressWarnings("requires-automatic")
module dev.ferrers {
  requires static org.jspecify;
  requires dev.ferrers.format;
  requires jdk.unsupported;
  // Static, because Agrona 2.x has another module name; see Memory.
  requires static org.agrona.core;

  exports dev.ferrers;
}
