package dev.ferrers.cli.backup;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import java.lang.management.ManagementFactory;

/** What must be settled before the first class of Chronicle Bytes is used. */
public final class Chronicle {
  private Chronicle() {}

  /** Readies Chronicle, or ends the command with what this JVM lacks for it. */
  public static void prepare() {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      throw new CommandFailure(
          ExitCode.IO_FAILURE,
          "this command needs the module java.management; use a full JDK, or add it with jlink");
    }
    if (ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--sun-misc-unsafe-memory-access="))
        .reduce((earlier, later) -> later)
        .orElse("")
        .endsWith("=deny")) {
      throw new CommandFailure(
          ExitCode.IO_FAILURE,
          "this command needs sun.misc.Unsafe; run it with --sun-misc-unsafe-memory-access=allow");
    }
    // It reads the file that this names, and otherwise ./system.properties or its parent's.
    System.getProperties().putIfAbsent("system.properties", "ferrers/no-such-file");
  }
}
