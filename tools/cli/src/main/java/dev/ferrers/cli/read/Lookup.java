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
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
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

  /** Takes a key with the entry that answers it, or with null if there is none. */
  interface Answer {
    void accept(byte[] key, Map.@Nullable Entry<byte[], byte[]> found);
  }

  private final Index<?, byte[]> index;
  private final BiConsumer<List<byte[]>, Answer> search;

  private Lookup(Index<?, byte[]> index, BiConsumer<List<byte[]>, Answer> search) {
    this.index = index;
    this.search = search;
  }

  static Lookup open(IndexPath source, Match match) {
    if (match == Match.CONTAINING) {
      Index<Cidr, byte[]> blocks = source.openReadOnly(Codecs.cidrs());
      return oneByOne(blocks, address -> containing(blocks, address));
    }
    Index<byte[], byte[]> index = source.openReadOnly();
    if (match == Match.EXACT && !source.form().value().isFixedWidth()) {
      // A batch of values of any length could fill the heap.
      return oneByOne(index, key -> entry(key, index.get(key)));
    }
    if (match == Match.EXACT) {
      return new Lookup(index, (keys, answer) -> getAll(index, keys, answer));
    }
    return oneByOne(index, match == Match.FLOOR ? index::floor : index::ceiling);
  }

  /** Answers each key, in order. */
  void findAll(List<byte[]> keys, Answer answer) {
    search.accept(keys, answer);
  }

  @Override
  public void close() {
    index.close();
  }

  private static Lookup oneByOne(
      Index<?, byte[]> index, Function<byte[], Map.@Nullable Entry<byte[], byte[]>> find) {
    return new Lookup(
        index, (keys, answer) -> keys.forEach(key -> answer.accept(key, find.apply(key))));
  }

  private static void getAll(Index<byte[], byte[]> index, List<byte[]> keys, Answer answer) {
    int i = 0;
    for (byte[] value : index.getAll(keys)) {
      byte[] key = keys.get(i++);
      answer.accept(key, entry(key, value));
    }
  }

  private static Map.@Nullable Entry<byte[], byte[]> entry(byte[] key, byte @Nullable [] value) {
    return value == null ? null : Map.entry(key, value);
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
