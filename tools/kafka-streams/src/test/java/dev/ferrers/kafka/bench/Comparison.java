package dev.ferrers.kafka.bench;

import dev.ferrers.kafka.FerrersDslStoreSuppliers;
import dev.ferrers.kafka.FerrersStores;
import dev.ferrers.kafka.cluster.Broker;
import dev.ferrers.kafka.cluster.Child;
import dev.ferrers.kafka.cluster.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers.RocksDBDslStoreSuppliers;

/** Measures Ferrers and RocksDB by turns, each in fresh processes, and prints a table. */
public final class Comparison {
  private static final String FERRERS = FerrersDslStoreSuppliers.class.getName();
  private static final String ROCKS_DB = RocksDBDslStoreSuppliers.class.getName();
  private static final List<String> PARTS =
      List.of("key-value", "transactional", "window", "memory", "application");

  private final int keys = Integer.getInteger("keys", 1_000_000);
  private final int rounds = Integer.getInteger("rounds", 3);

  /** Ferrers' bound on the memory of the bare stores, or null for its default. */
  private final Long memory = Long.getLong("memory");

  /** The samples of each figure, by store. */
  private final Map<String, Map<String, List<Double>>> samples = new LinkedHashMap<>();

  private Comparison() {}

  /** Runs the parts that are named, or all. */
  public static void main(String[] arguments) throws Exception {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts)) {
      System.err.println("The parts are " + String.join(", ", PARTS));
      System.exit(2);
    }
    System.out.println("| | Ferrers | RocksDB | Ratio |\n|---|---|---|---|");
    for (String part : parts) {
      Comparison comparison = new Comparison();
      try (Scratch scratch = Scratch.create();
          Broker broker = part.equals("application") ? new Broker(scratch.path()) : null) {
        comparison.run(part, broker, scratch.path());
      }
      comparison.samples.forEach(Comparison::print);
    }
  }

  private void run(String part, Broker broker, Path scratch) throws Exception {
    for (int turn = 0; turn < 2 * rounds; turn++) {
      // Each goes first in every other round.
      String store = (turn + 1) / 2 % 2 == 0 ? ROCKS_DB : FERRERS;
      Path directory = scratch.resolve("turn" + turn);
      Map<String, Double> figures =
          broker == null
              ? bareStores(part, store, directory)
              : new ApplicationBench(broker, directory, store, keys).run();
      figures.forEach(
          (name, value) ->
              samples
                  .computeIfAbsent(name, unused -> new LinkedHashMap<>())
                  .computeIfAbsent(store, unused -> new ArrayList<>())
                  .add(value));
    }
  }

  private Map<String, Double> bareStores(String part, String store, Path directory)
      throws Exception {
    boolean transactional = part.equals("transactional");
    Map<String, Object> settings = new HashMap<>();
    settings.put(StoreBench.PART, transactional ? "key-value" : part);
    settings.put(StoreBench.KEYS, keys);
    settings.put("dsl.store.suppliers.class", store);
    settings.put("processing.guarantee", transactional ? "exactly_once_v2" : "at_least_once");
    settings.put("enable.transactional.statestores", transactional);
    settings.put("state.dir", directory);
    if (memory != null) {
      settings.put(FerrersStores.MEMORY_MAX_BYTES_CONFIG, memory);
    }
    List<String> jvm = List.of(part.equals("memory") ? "-Xmx96m" : "-Xmx1g");
    Map<String, Double> figures = new LinkedHashMap<>();
    try (Child child = new Child(StoreBench.class, jvm, settings)) {
      child.awaitExit();
      String prefix = transactional ? "transactional " : "";
      child.reports().forEach(report -> figures.put(prefix + report.name(), report.value()));
    }
    return figures;
  }

  private static void print(String name, Map<String, List<Double>> byStore) {
    List<Double> ours = byStore.get(FERRERS).stream().sorted().toList();
    List<Double> theirs = byStore.get(ROCKS_DB).stream().sorted().toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %.2f× |%n",
        name,
        spread(ours),
        spread(theirs),
        median(theirs) / median(ours));
  }

  private static String spread(List<Double> sorted) {
    String number = median(sorted) < 100 ? "%.1f" : "%,.0f";
    return String.format(
        Locale.ROOT,
        (sorted.size() == 1 ? "N" : "N (N–N)").replace("N", number),
        median(sorted),
        sorted.get(0),
        sorted.get(sorted.size() - 1));
  }

  private static double median(List<Double> sorted) {
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }
}
