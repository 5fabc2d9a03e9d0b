package dev.ferrers.fuzz.parser;

import com.sun.management.ThreadMXBean;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.memory.NativeMemory;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The targets by name, each held to a bound on memory. */
public final class Targets {
  /** The system property that tells Jazzer's entry point which target to run. */
  public static final String PROPERTY = "ferrers.target";

  public static final List<String> NAMES =
      List.of("header", "records", "delta", "log", "frame", "backup");

  /** The classes whose branches guide Jazzer. All others run too, and far faster for it. */
  public static final List<String> GUIDING =
      List.of(
          "dev.ferrers.format.**",
          "dev.ferrers.log.**",
          "dev.ferrers.directory.**",
          "dev.ferrers.recovery.**",
          "dev.ferrers.cells.LatticeOpener",
          "dev.ferrers.cells.RedoFile",
          "dev.ferrers.lattice.Records",
          "dev.ferrers.lattice.FenceKeys",
          "dev.ferrers.view.Delta",
          "dev.ferrers.verify.ExaminedIndex",
          "dev.ferrers.cli.backup.**",
          "net.jpountz.**");

  /** Those of them that only do arithmetic, once for every cell or byte. */
  public static final List<String> NOT_GUIDING =
      List.of(
          "dev.ferrers.format.Words",
          "dev.ferrers.format.Slice",
          "dev.ferrers.format.EntryRecord",
          "dev.ferrers.format.Geometry",
          "dev.ferrers.format.LatticeLayout",
          "dev.ferrers.log.FileWindow");

  /** No input may take more of the heap in all, or of native memory at once. */
  static final long MAX_BYTES = 64L << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static final class Chosen {
    static final Target TARGET = named(System.getProperty(PROPERTY));
  }

  private Targets() {}

  public static Target named(String name) {
    return switch (name) {
      case "header" -> new HeaderTarget();
      case "records" -> SortedFileTarget.ofRecords();
      case "delta" -> SortedFileTarget.ofDeltas();
      case "log" -> new LogTarget();
      case "frame" -> new FrameTarget();
      case "backup" -> new BackupTarget();
      default -> throw new IllegalArgumentException(name + " is none of the targets " + NAMES);
    };
  }

  /** Runs one input, and says whether the parser accepted it. */
  public static boolean run(Target target, byte[] input) {
    long heap = THREADS.getCurrentThreadAllocatedBytes();
    long offHeap = NativeMemory.allocatedBytes();
    boolean accepted = target.parse(input.clone());
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - heap;
    Checks.require(allocated <= MAX_BYTES, input.length + " bytes made it allocate " + allocated);
    Checks.requireEqual("native bytes in use", offHeap, NativeMemory.allocatedBytes());
    return accepted;
  }

  /** Jazzer calls this once, so that loading classes counts against no input. */
  public static void fuzzerInitialize() {
    Chosen.TARGET.seeds().forEach(Chosen.TARGET::parse);
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    boolean unused = run(Chosen.TARGET, input);
  }
}
