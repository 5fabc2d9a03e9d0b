package dev.ferrers.bench.ycsb;

import java.io.IOException;
import site.ycsb.measurements.Measurements;
import site.ycsb.measurements.exporter.MeasurementsExporter;

/** Reads the outcomes of YCSB's integrity check, which YCSB only counts. */
final class IntegrityCheck implements MeasurementsExporter {
  private static final String OUTCOME = "Return=";

  private IntegrityCheck() {}

  /** Fails if any record that this JVM has read was wrong. */
  static void confirm() throws IOException {
    Measurements.getMeasurements().exportMeasurements(new IntegrityCheck());
  }

  @Override
  public void write(String operation, String measure, long value) {
    if (measure.startsWith(OUTCOME) && !measure.equals(OUTCOME + "OK")) {
      throw new IllegalStateException("YCSB counted " + value + " of " + operation + " " + measure);
    }
  }

  @Override
  public void write(String operation, String measure, int value) {
    write(operation, measure, (long) value);
  }

  @Override
  public void write(String operation, String measure, double value) {}

  @Override
  public void close() {}
}
