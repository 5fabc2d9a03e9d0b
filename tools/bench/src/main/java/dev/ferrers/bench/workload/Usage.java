package dev.ferrers.bench.workload;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this process has used, in bytes. All but the heap's figure come from Linux. */
final class Usage {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Usage() {}

  static long allocatedByThisThread() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  static long readFromDisk() {
    return field("/proc/self/io", "read_bytes:");
  }

  static long readFromDiskByThisThread() {
    return field("/proc/thread-self/io", "read_bytes:");
  }

  /** Counts pages as they become dirty, whether by a write or through a mapping. */
  static long written() {
    return field("/proc/self/io", "write_bytes:");
  }

  /** Returns the resident memory that no file backs: heap, native memory and the JVM itself. */
  static long anonymousMemory() {
    return 1024 * field("/proc/self/status", "RssAnon:");
  }

  private static long field(String file, String name) {
    Path path = Path.of(file);
    try {
      for (String line : Files.readAllLines(path)) {
        if (line.startsWith(name)) {
          return Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      throw new IOException(path + " has no " + name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
