package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.store.Store;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A process that inserts into a dataset's copy, and is killed with the store still open. */
public final class KilledWriter {
  private static final char DONE = '\u0004';

  private KilledWriter() {}

  /** Starts the process, and kills it as soon as all its inserts are acknowledged. */
  static void run(StoreKind kind, Dataset data, long first, int inserts)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(KilledWriter.class.getName());
    Stream.of(kind.name(), data.folder(), first, inserts).forEach(arg -> command.add("" + arg));
    Process writer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (InputStream output = writer.getInputStream()) {
      for (int next = output.read(); next != DONE; next = output.read()) {
        if (next < 0) {
          throw new IOException("the writer ended before it could be killed");
        }
      }
    } finally {
      writer.destroyForcibly().waitFor();
    }
  }

  public static void main(String[] args) throws IOException {
    Dataset data = Dataset.open(Path.of(args[1]));
    long first = Long.parseLong(args[2]);
    long end = first + Integer.parseInt(args[3]);
    StoreKind kind = StoreKind.valueOf(args[0]);
    try (Store store = kind.open(data.copyFolder(), data, Durability.ASYNC)) {
      for (long number = first; number < end; number++) {
        Inserts.put(store, number);
      }
      System.out.println(DONE);
      System.in.readAllBytes();
    }
  }
}
