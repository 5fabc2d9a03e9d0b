package dev.ferrers.fuzz.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.ferrers.memory.NativeMemory;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** What a long run must not use ever more of. Where the system does not tell, it is 0. */
enum Usage {
  HEAP_KB,
  NATIVE_KB,
  RESIDENT_KB,
  DISK_KB,
  DESCRIPTORS,
  MAPPINGS;

  long measure(Path directory) throws IOException {
    return switch (this) {
      case HEAP_KB -> {
        System.gc();
        yield ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1000;
      }
      case NATIVE_KB -> NativeMemory.allocatedBytes() / 1000;
      case RESIDENT_KB ->
          linesOf("status")
              .filter(line -> line.startsWith("RssAnon:"))
              .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
              .sum();
      case DISK_KB -> bytes(directory.toFile()) / 1000;
      case DESCRIPTORS ->
          ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
              ? unix.getOpenFileDescriptorCount()
              : 0;
      case MAPPINGS -> linesOf("maps").filter(line -> line.contains(directory.toString())).count();
    };
  }

  private static Stream<String> linesOf(String name) throws IOException {
    Path file = Path.of("/proc/self", name);
    return Files.isReadable(file) ? Files.readAllLines(file).stream() : Stream.empty();
  }

  /** Files come and go meanwhile, which this older API takes for a length of 0. */
  private static long bytes(File file) {
    File[] inside = Objects.requireNonNullElse(file.listFiles(), new File[0]);
    return file.length() + Stream.of(inside).mapToLong(Usage::bytes).sum();
  }
}
