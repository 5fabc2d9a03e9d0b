package dev.ferrers.bench.part;

import dev.ferrers.bench.store.StoreKind;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that all parts share. */
public final class Settings {
  private static final Path TARGET = Path.of(System.getProperty("bench.target", "target"));

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "N",
      converter = Size.class,
      description = "Entries, as in 500k, 10m or 1b. Default: each part's own sizes.")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "ROW",
      description = "Only these rows of one part. An unknown name lists them.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--stores",
      split = ",",
      paramLabel = "STORE",
      defaultValue = "ferrers,lmdb,rocksdb,mvstore,mvstore-timer,array",
      description =
          "Any of ${COMPLETION-CANDIDATES}. Each part runs those that suit it. Default: all but lmdb-bytes.")
  List<StoreKind> stores = new ArrayList<>();

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "JVMs for each figure; the stores take turns. Default: ${DEFAULT-VALUE}.")
  int forks = 1;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of a timed iteration. Default: ${DEFAULT-VALUE}.")
  double seconds = 0.5;

  @Option(
      names = "--warm-ups",
      paramLabel = "N",
      description = "Untimed iterations before five timed ones. Default: ${DEFAULT-VALUE}.")
  int warmUps = 5;

  @Option(
      names = "--peer-seconds",
      paramLabel = "S",
      description = "When a peer's sustained write run is stopped. Default: ${DEFAULT-VALUE}.")
  double peerSeconds = 4;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "For the part keys: a text or CSV file whose lines start with a key.")
  @Nullable Path keyFile;

  @Option(
      names = "--ipv6-file",
      paramLabel = "FILE",
      description = "For the part keys: a file whose lines start with an IPv6 address or block.")
  @Nullable Path ipv6File;

  @Option(
      names = "--line-file",
      paramLabel = "FILE",
      description = "For the part keys: a file whose lines are keys, such as paths.")
  @Nullable Path lineFile;

  @Option(
      names = "--puts",
      paramLabel = "N",
      converter = Size.class,
      description = "For the part growth. Default: 10m, or an eighth of the size if that is more.")
  int puts;

  @Option(
      names = "--baseline",
      paramLabel = "CLASS_PATH",
      description = "For the part baseline: the engine and storage-format jars of another build.")
  @Nullable String baseline;

  @Option(names = "--keep", description = "Keeps datasets in the scratch folder, and reuses them.")
  boolean keep;

  @Option(names = "--prepare", description = "Only makes the datasets, for a run with --keep.")
  boolean prepare;

  @Option(
      names = "--results",
      paramLabel = "FOLDER",
      description = "For tables, charts and JMH's logs. Default: tools/bench/target/results.")
  Path results = TARGET.resolve("results");

  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description = "Where the stores are made, on the disk to test. Default: tools/bench/target.")
  Path scratch = TARGET;

  @Option(names = "--jvm", paramLabel = "FLAG", description = "A flag for the measured JVMs.")
  List<String> jvmFlags = new ArrayList<>();

  @Option(
      names = "--profiler",
      paramLabel = "NAME[:OPTIONS]",
      description = "A JMH profiler, such as stack or jfr. It reports in JMH's logs.")
  List<String> profilers = new ArrayList<>();

  /** Refuses settings that these parts cannot run with. */
  public void check(List<Part> parts) {
    if (forks < 1 || warmUps < 1 || !(seconds >= 0.001) || !(peerSeconds >= 0.001)) {
      throw new IllegalArgumentException(
          "--forks and --warm-ups must be at least 1, and --seconds and --peer-seconds at least 0.001");
    }
    if (!rows.isEmpty() && parts.size() != 1) {
      throw new IllegalArgumentException("--rows needs exactly one part");
    }
    Stream<Path> jars =
        Stream.ofNullable(baseline)
            .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
            .map(Path::of);
    for (Path file : Stream.concat(Stream.of(keyFile, ipv6File, lineFile), jars).toList()) {
      if (file != null && !Files.isReadable(file)) {
        throw new IllegalArgumentException(file + " cannot be read");
      }
    }
    for (String row : rows) {
      if (!parts.get(0).rows().contains(row)) {
        throw new IllegalArgumentException(
            parts.get(0).name() + " has no row '" + row + "'; it has " + parts.get(0).rows());
      }
    }
  }

  boolean wants(String row) {
    return rows.isEmpty() || rows.contains(row);
  }

  /** Returns the size for a part that has only one: the greatest that was given. */
  int sizeOr(int fallback) {
    return sizes.stream().max(Integer::compare).orElse(fallback);
  }

  List<Integer> sizesOr(Integer... defaults) {
    return sizes.isEmpty() ? List.of(defaults) : sizes;
  }

  /** Returns the chosen stores that suit every part, in the order of the tables' columns. */
  List<StoreKind> stores() {
    return storesAnd(StoreKind.FERRERS);
  }

  /** Returns those of {@link #stores}, and one more if it was chosen. */
  List<StoreKind> storesAnd(StoreKind extra) {
    Set<StoreKind> special = Set.of(StoreKind.BASELINE, StoreKind.MVSTORE_TIMER, StoreKind.ARRAY);
    return stores.stream()
        .filter(kind -> kind == extra || !special.contains(kind))
        .distinct()
        .sorted()
        .toList();
  }

  /** Reads a number of entries. */
  static final class Size implements ITypeConverter<Integer> {
    private static final int LEAST = 1000;
    private static final int GREATEST = 2_000_000_000;
    private static final Pattern FORM = Pattern.compile("(?i)(\\d{1,9})([kmb]?)");

    @Override
    public Integer convert(String text) {
      Matcher parts = FORM.matcher(text);
      if (parts.matches()) {
        String suffix = parts.group(2).toLowerCase(Locale.ROOT);
        long unit = (long) Math.pow(1000, suffix.isEmpty() ? 0 : 1 + "kmb".indexOf(suffix));
        long size = Long.parseLong(parts.group(1)) * unit;
        if (size >= LEAST && size <= GREATEST) {
          return (int) size;
        }
      }
      throw new TypeConversionException("'" + text + "' is not a size from 1k to 2b");
    }
  }
}
