package dev.ferrers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The stored indexes that every later release must read. Each is a directory, with its entries in a
 * text file beside it. {@link FixtureWriter} made them, and they never change.
 */
enum Fixture {
  EMPTY(Codecs.longs(), Codecs.longs()),
  SORTED(Codecs.longs(), Codecs.longs()),
  UNSORTED(Codecs.longs(), Codecs.longs(), "unsorted"),
  SET(Codecs.text(5), Codecs.none()),
  WIDE(
      Codecs.pair(Codecs.text(111), Codecs.uuids()),
      Codecs.bytes(20),
      "unsorted",
      "open log",
      "sync mark"),
  UNREPLAYED_LOG(
      Codecs.longs(),
      Codecs.longs(),
      "sealed log",
      "open log",
      "sync mark",
      "LZ4",
      "several frames",
      "torn tail"),
  HALF_APPLIED(Codecs.longs(), Codecs.longs(), "unsorted", "redo"),
  TEXT(Codecs.text(), Codecs.text(), "shared prefix", "empty key", "record of several pages"),
  TEXT_IN_PLACE(
      Codecs.pair(Codecs.text(), Codecs.text()),
      Codecs.longs(),
      "unsorted",
      "dead bytes",
      "open log"),
  HEX_LOG(Codecs.uuids(), Codecs.bytes(), "shared prefix", "open log", "several frames"),
  TEXT_HALF_APPLIED(Codecs.text(), Codecs.none(), "unsorted", "dead bytes", "redo"),
  DELTAS(
      Codecs.longs(),
      Codecs.longs(),
      "counted delta",
      "uncounted delta",
      "negative growth",
      "remove of an absent key",
      "open log"),
  TEXT_DELTAS(
      Codecs.text(),
      Codecs.text(),
      "counted delta",
      "uncounted delta",
      "negative growth",
      "remove of an absent key",
      "open log");

  static final Path ROOT = Path.of("src", "test", "resources", "frozen");

  @SuppressWarnings("ImmutableEnumChecker") // The built-in codecs are immutable.
  private final Codec<?> keys;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Codec<?> values;

  /** The parts of the format that it is there for, as the independent reader names them. */
  @SuppressWarnings("ImmutableEnumChecker")
  final Set<String> features;

  Fixture(Codec<?> keys, Codec<?> values, String... features) {
    this.keys = keys;
    this.values = values;
    this.features = Set.of(features);
  }

  Path directory(int version) {
    return ROOT.resolve("format-" + version)
        .resolve(name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  Path listing(int version) {
    return Path.of(directory(version) + ".txt");
  }

  List<String> lines(int version) throws IOException {
    return Files.readAllLines(listing(version));
  }

  @SuppressWarnings("unchecked")
  Index<Object, Object> open(Path directory, IndexOptions options) {
    return Index.open(directory, (Codec<Object>) keys, (Codec<Object>) values, options);
  }

  @SuppressWarnings("unchecked")
  Index<Object, Object> openReadOnly(Path directory) {
    return Index.openReadOnly(directory, (Codec<Object>) keys, (Codec<Object>) values);
  }

  static String line(Map.Entry<?, ?> entry) {
    return show(entry.getKey()) + " " + show(entry.getValue());
  }

  private static String show(Object value) {
    if (value instanceof Pair<?, ?> pair) {
      return show(pair.first()) + "/" + show(pair.second());
    }
    return value instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : value.toString().replace("\0", "\\0");
  }
}
