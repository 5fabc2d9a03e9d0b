package dev.ferrers.cli.read;

import dev.ferrers.Cidr;
import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.cli.text.TextForms;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open index, and one way of finding the entry that answers a key. */
final class Lookup implements AutoCloseable {
  /** Which entry answers a key. */
  enum Match {
    EXACT("key "),
    FLOOR("key at or below "),
    CEILING("key at or above "),
    CONTAINING("block that holds ");

    /** Follows "has no" in an error, and is followed by the key. */
    final String wanted;

    Match(String wanted) {
      this.wanted = wanted;
    }

    /** Returns the type of what is looked up in an index. */
    TextForm asked(IndexPath source) {
      TextForm keys = source.form().key();
      if (this == CONTAINING && !keys.equals(TextForms.CIDR)) {
        throw CommandFailure.badInput(
            "--containing needs keys of type cidr, but those of "
                + source.path()
                + " are "
                + keys.typeName()
                + "; for ranges by their first key, use --floor");
      }
      return this == CONTAINING ? TextForms.IP : keys;
    }
  }

  private interface Search {
    List<Map.@Nullable Entry<byte[], byte[]>> findAll(List<byte[]> keys);
  }

  private final Index<?, byte[]> index;
  private final Search search;

  private Lookup(Index<?, byte[]> index, Search search) {
    this.index = index;
    this.search = search;
  }

  static Lookup open(IndexPath source, Match match) {
    if (match == Match.CONTAINING) {
      Index<Cidr, byte[]> blocks = source.openReadOnly(Codecs.cidrs());
      return new Lookup(blocks, oneByOne(address -> containing(blocks, address)));
    }
    Index<byte[], byte[]> index = source.openReadOnly();
    if (match == Match.EXACT) {
      return new Lookup(index, keys -> getAll(index, keys));
    }
    return new Lookup(index, oneByOne(match == Match.FLOOR ? index::floor : index::ceiling));
  }

  /** Returns the entry that answers each key, or null in the place of one that has none. */
  List<Map.@Nullable Entry<byte[], byte[]>> findAll(List<byte[]> keys) {
    return search.findAll(keys);
  }

  @Override
  public void close() {
    index.close();
  }

  private static Search oneByOne(Function<byte[], Map.@Nullable Entry<byte[], byte[]>> find) {
    return keys -> keys.stream().map(find).toList();
  }

  private static List<Map.@Nullable Entry<byte[], byte[]>> getAll(
      Index<byte[], byte[]> index, List<byte[]> keys) {
    List<Map.@Nullable Entry<byte[], byte[]>> found = new ArrayList<>(keys.size());
    for (byte[] value : index.getAll(keys)) {
      found.add(value == null ? null : Map.entry(keys.get(found.size()), value));
    }
    return found;
  }

  private static Map.@Nullable Entry<byte[], byte[]> containing(
      Index<Cidr, byte[]> blocks, byte[] key) {
    InetAddress address = Codecs.ips().decode(key, 0);
    Map.Entry<Cidr, byte[]> found = Cidr.containing(blocks, address);
    if (found == null) {
      return null;
    }
    Codec<Cidr> codec = blocks.keyCodec();
    byte[] block = new byte[codec.width()];
    codec.encode(found.getKey(), block, 0);
    return Map.entry(block, found.getValue());
  }
}
