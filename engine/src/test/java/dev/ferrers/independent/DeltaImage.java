package dev.ferrers.independent;

import static dev.ferrers.independent.Bytes.require;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;

/** The page "Delta files". */
final class DeltaImage {
  private DeltaImage() {}

  /** Checks a delta against the entries beneath it, and makes its changes to them. */
  static void apply(
      ByteBuffer file, ByteBuffer header, Map<byte[], byte[]> beneath, Set<String> features) {
    require(Bytes.part(file, 0, 512).equals(header), "both headers are equal");
    LatticeImage image = new LatticeImage(header, features);
    boolean counted = header.getLong(496) != Long.MIN_VALUE;
    features.add(counted ? "counted delta" : "uncounted delta");
    int before = beneath.size();
    for (Map.Entry<byte[], byte[]> change : image.read(file).entrySet()) {
      long state = image.state(change.getKey());
      if ((state & 1) == 1) {
        beneath.put(change.getKey(), change.getValue());
      } else if (beneath.remove(change.getKey()) == null) {
        require(!counted, "a counted delta removes only present keys");
        features.add("remove of an absent key");
      }
      require(state >> 1 == (counted ? beneath.size() - before : 0), "the growth in a state");
      requireInFilter(image.filter(file), KeyHash.of(change.getKey()));
      if (state < 0) {
        features.add("negative growth");
      }
    }
    require(!counted || header.getLong(496) == beneath.size() - before, "the growth of a delta");
    if (header.getInt(492) > 1) {
      features.add("filter of several pages");
    }
  }

  private static void requireInFilter(ByteBuffer filter, long hash) {
    long word = filter.getLong(8 * (int) (((hash >>> 32) * (filter.limit() / 8)) >>> 32));
    for (int low = 0; low < 30; low += 6) {
      require(((word >>> ((hash >>> low) & 63)) & 1) == 1, "the filter has each changed key");
    }
  }
}
