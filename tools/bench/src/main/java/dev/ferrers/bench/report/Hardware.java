package dev.ferrers.bench.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** The machine that the figures come from. */
public final class Hardware {
  private Hardware() {}

  /** Describes the machine, with the file system that holds {@code folder}. */
  public static String describe(Path folder) throws IOException {
    OperatingSystemMXBean system = system();
    return String.join(
        ", ",
        system.getAvailableProcessors() + " cores of " + processor(system.getArch()),
        Text.decimal((double) memoryBytes() / (1 << 30), 1) + " GiB",
        Files.getFileStore(folder).type(),
        system.getName() + " " + system.getVersion(),
        System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  public static long memoryBytes() {
    return system().getTotalMemorySize();
  }

  private static OperatingSystemMXBean system() {
    return (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
  }

  private static String processor(String architecture) throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    if (Files.isReadable(info)) {
      for (String line : Files.readAllLines(info)) {
        if (line.startsWith("model name")) {
          return line.substring(line.indexOf(':') + 1).strip() + " (" + architecture + ")";
        }
      }
    }
    return architecture;
  }
}
