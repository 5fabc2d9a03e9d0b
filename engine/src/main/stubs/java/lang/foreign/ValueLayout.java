package java.lang.foreign;

import java.nio.ByteOrder;

public interface ValueLayout {
  OfByte JAVA_BYTE = null;
  OfInt JAVA_INT_UNALIGNED = null;
  OfLong JAVA_LONG_UNALIGNED = null;

  interface OfByte extends ValueLayout {}

  interface OfInt extends ValueLayout {
    OfInt withOrder(ByteOrder order);
  }

  interface OfLong extends ValueLayout {
    OfLong withOrder(ByteOrder order);
  }
}
