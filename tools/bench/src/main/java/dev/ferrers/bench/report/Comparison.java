package dev.ferrers.bench.report;

import dev.ferrers.bench.store.StoreKind;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/**
 * How Ferrers fared in one workload.
 *
 * @param peer the title of the peer with the least median time
 * @param ratio that peer's time over Ferrers'
 */
public record Comparison(String workload, String peer, Sample ratio) {
  /** Compares the times of stores, if Ferrers and a peer are among them. */
  public static Optional<Comparison> of(String workload, Map<StoreKind, Sample> times) {
    Sample ours = times.get(StoreKind.FERRERS);
    if (ours == null) {
      return Optional.empty();
    }
    return times.entrySet().stream()
        .filter(time -> time.getKey().isPeer())
        .min(Comparator.comparingDouble(time -> time.getValue().median()))
        .map(best -> new Comparison(workload, best.getKey().title(), best.getValue().over(ours)));
  }
}
