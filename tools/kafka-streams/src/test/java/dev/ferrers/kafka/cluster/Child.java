package dev.ferrers.kafka.cluster;

import dev.ferrers.kafka.FerrersDslStoreSuppliers;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Another JVM, which reports by lines of a name and a number. Closing it is {@code kill -9}. */
public final class Child implements AutoCloseable {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(3);

  /** A line, and when it arrived by {@link System#nanoTime}. */
  public record Report(String name, double value, long nanos) {}

  private final Process process;
  private final List<Report> reports = new CopyOnWriteArrayList<>();
  private final Thread reader = new Thread(this::read, "child-reports");

  /**
   * Starts a class with arguments of the form {@code name=value}. A child that names Ferrers in
   * them has no RocksDB on its class path.
   */
  public Child(Class<?> main, List<String> jvmOptions, Map<?, ?> arguments) throws IOException {
    boolean ferrers = arguments.containsValue(FerrersDslStoreSuppliers.class.getName());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.add("-Dlog.level=" + System.getProperty("log.level", "error"));
    command.add("-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"));
    command.add("-cp");
    command.add(
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> !(ferrers && entry.contains("rocksdbjni")))
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(main.getName());
    arguments.forEach((name, value) -> command.add(name + "=" + value));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    reader.start();
  }

  /** In the child: parses its arguments, and makes sure that it does not outlive its parent. */
  public static Properties begin(String[] arguments) {
    Thread watch =
        new Thread(
            () -> {
              try {
                System.in.readAllBytes();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              } finally {
                Runtime.getRuntime().halt(1);
              }
            });
    watch.setDaemon(true);
    watch.start();
    Properties settings = new Properties();
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    return settings;
  }

  /** In the child: reports to the parent. */
  public static void report(String name, double value) {
    System.out.println(name + "\t" + value);
  }

  public List<Report> reports() {
    return reports;
  }

  /** Returns the first report of a name, if there is one yet. It fails if none can come. */
  public Optional<Report> find(String name) {
    boolean ended = !reader.isAlive();
    Optional<Report> found = reports.stream().filter(r -> r.name().equals(name)).findFirst();
    if (found.isEmpty() && ended) {
      throw new IllegalStateException("the process ended before it reported '" + name + "'");
    }
    return found;
  }

  public Report await(String name) throws InterruptedException {
    long start = System.nanoTime();
    while (find(name).isEmpty()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new IllegalStateException("the process never reported '" + name + "'");
      }
      Thread.sleep(20);
    }
    return find(name).orElseThrow();
  }

  /** Waits for the process to end by itself. */
  public void awaitExit() throws InterruptedException {
    reader.join(TimeUnit.NANOSECONDS.toMillis(PATIENCE_NANOS));
    if (reader.isAlive() || process.waitFor() != 0) {
      throw new IllegalStateException("the process did not end well");
    }
  }

  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  private void read() {
    try (var lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] parts = line.split("\t", 2);
        if (parts.length == 2) {
          reports.add(new Report(parts[0], Double.parseDouble(parts[1]), System.nanoTime()));
        } else {
          System.err.println(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
