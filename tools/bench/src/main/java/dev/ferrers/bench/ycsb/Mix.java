package dev.ferrers.bench.ycsb;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import site.ycsb.Client;
import site.ycsb.WorkloadException;
import site.ycsb.measurements.Measurements;
import site.ycsb.workloads.CoreWorkload;

/** YCSB's workloads, in the order that lets them share one store: those that insert come last. */
public enum Mix {
  A("half updates", Map.of("read", 0.5, "update", 0.5)),
  B("5% updates", Map.of("read", 0.95, "update", 0.05)),
  C("reads only", Map.of("read", 1.0)),
  F("half read-modify-writes", Map.of("read", 0.5, "readmodifywrite", 0.5)),
  D("latest records, 5% inserts", Map.of("read", 0.95, "insert", 0.05)),
  E("short scans, 5% inserts", Map.of("scan", 0.95, "insert", 0.05));

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Each is made by Map.of.
  private final Map<String, Double> shares;

  Mix(String description, Map<String, Double> shares) {
    this.description = description;
    this.shares = shares;
  }

  public String title() {
    return name() + ": " + description;
  }

  /** Returns the name under which the time of an operation is noted. */
  public String figure(int threads) {
    return name() + "-" + threads;
  }

  /** Returns the workload for a store of so many records, with its integrity check on. */
  CoreWorkload workload(int records) {
    Properties properties = new Properties();
    properties.setProperty(Client.RECORD_COUNT_PROPERTY, String.valueOf(records));
    properties.setProperty(Client.OPERATION_COUNT_PROPERTY, String.valueOf(records));
    properties.setProperty(CoreWorkload.DATA_INTEGRITY_PROPERTY, "true");
    properties.setProperty(CoreWorkload.MAX_SCAN_LENGTH_PROPERTY, "100");
    properties.setProperty(
        CoreWorkload.REQUEST_DISTRIBUTION_PROPERTY, this == D ? "latest" : "zipfian");
    for (String operation : List.of("read", "update", "insert", "scan", "readmodifywrite")) {
      properties.setProperty(operation + "proportion", "" + shares.getOrDefault(operation, 0.0));
    }
    Measurements.setProperties(properties);
    CoreWorkload workload = new CoreWorkload();
    try {
      workload.init(properties);
    } catch (WorkloadException e) {
      throw new IllegalStateException(e);
    }
    return workload;
  }
}
