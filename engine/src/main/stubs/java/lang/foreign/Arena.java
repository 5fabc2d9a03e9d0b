package java.lang.foreign;

public interface Arena {
  static Arena ofShared() {
    throw new AssertionError();
  }

  MemorySegment allocate(long bytes, long alignment);

  MemorySegment.Scope scope();

  void close();
}
