package dev.ferrers.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A command's surroundings: its three streams, and Ctrl-C. */
public final class Shell {
  /** The JVM passes a signal through three threads, which on a busy machine takes a while. */
  private static final Duration SIGNAL_LAG = Duration.ofMillis(200);

  private final InputStream in;
  private final Output out;
  private final PrintStream err;
  private final BooleanSupplier outIsTerminal;
  private final BooleanSupplier errIsTerminal;
  private final Interruption interruption;

  Shell(
      InputStream in,
      Output out,
      OutputStream err,
      BooleanSupplier outIsTerminal,
      BooleanSupplier errIsTerminal,
      Interruption interruption) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
    this.interruption = interruption;
  }

  /** Returns the streams and signals of this process. */
  public static Shell ofProcess() {
    return new Shell(
        new FileInputStream(FileDescriptor.in),
        new Output(new FileOutputStream(FileDescriptor.out), () -> Descriptors.isPipe(1)),
        new FileOutputStream(FileDescriptor.err),
        () -> Descriptors.isTerminal(1),
        () -> Descriptors.isTerminal(2),
        new Interruption(true, SIGNAL_LAG));
  }

  /** Returns a shell on the given streams, none of them a terminal, that no signal reaches. */
  public static Shell of(InputStream in, OutputStream out, OutputStream err) {
    BooleanSupplier no = () -> false;
    return new Shell(in, new Output(out, no), err, no, no, new Interruption(false, Duration.ZERO));
  }

  /** Tells whether a path is {@code -}, which stands for standard input or output. */
  public static boolean isStandardStream(Path path) {
    return path.toString().equals("-");
  }

  /** Returns standard input, unbuffered. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output, which is for results. */
  public Output out() {
    return out;
  }

  /** Returns standard error. */
  public PrintStream err() {
    return err;
  }

  /** Tells whether results go straight to a person's screen. */
  public boolean outIsTerminal() {
    return outIsTerminal.getAsBoolean();
  }

  /** Tells whether results go to a file, so that they cannot mix with a progress bar. */
  public boolean outIsFile() {
    return !outIsTerminal() && !out.isPipe();
  }

  /** Returns the state of Ctrl-C. */
  public Interruption interruption() {
    return interruption;
  }

  /** Writes {@code ferrers: message} to standard error, as one line whatever it quotes. */
  public void warn(String message) {
    err.print("ferrers: " + Wording.printable(message) + "\n");
  }

  /**
   * Starts a progress bar, which shows only on a terminal and only once the work has proved long.
   *
   * @param unit a plural noun, or {@link Progress#BYTES}
   * @param total the amount of work, or {@link Progress#UNKNOWN}
   */
  public Progress progress(String label, String unit, long total) {
    return new Progress(
        errIsTerminal.getAsBoolean() ? err : null, System::nanoTime, label, unit, total);
  }
}
