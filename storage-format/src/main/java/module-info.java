/** The byte layouts of a Ferrers index. Internal: only the engine may read this module. */
// lz4-java is an automatic module, and the engine is compiled after this one.
@SuppressWarnings({"module", "requires-automatic", "exports"})
module dev.ferrers.format {
  requires static org.jspecify;
  requires org.lz4.java;

  exports dev.ferrers.format to
      dev.ferrers;
}
