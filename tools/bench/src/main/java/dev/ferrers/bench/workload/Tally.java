package dev.ferrers.bench.workload;

import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Times the operations of all threads by one clock. JMH adds up rates that each thread takes over
 * its own stretch of time. Behind an unfair lock those stretches need not overlap, so their sum can
 * be several times the true rate.
 */
@State(Scope.Benchmark)
public class Tally {
  private final LongAdder operations = new LongAdder();
  private long start;

  @Setup(Level.Iteration)
  public void start() {
    operations.reset();
    start = System.nanoTime();
  }

  void count() {
    operations.increment();
  }

  @TearDown(Level.Iteration)
  public void stop() {
    Notes.add(Figure.TIME, (double) (System.nanoTime() - start) / operations.sum());
  }
}
