package dev.ferrers.bench.report;

import static dev.ferrers.bench.store.StoreKind.ARRAY;
import static dev.ferrers.bench.store.StoreKind.FERRERS;
import static dev.ferrers.bench.store.StoreKind.LMDB;
import static dev.ferrers.bench.store.StoreKind.ROCKSDB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class ComparisonTest {
  private static final Map<StoreKind, Sample> TIMES =
      Map.of(
          FERRERS, Sample.of(List.of(400.0, 200.0, 250.0)),
          LMDB, Sample.of(List.of(1200.0, 800.0, 1000.0)),
          ROCKSDB, Sample.of(List.of(100.0, 3000.0, 4000.0)),
          ARRAY, Sample.of(List.of(50.0)));

  private static final Comparison COMPARED = Comparison.of("a < b & c", TIMES).orElseThrow();

  @Test
  void theMedianOfAnEvenCountLiesBetweenTheMiddleTwo() {
    assertThat(Sample.of(List.of(9.0, 1.0, 2.0, 4.0))).isEqualTo(new Sample(3, 1, 9));
  }

  @Test
  void theRatioIsToThePeerWithTheLeastMedianAndNotToTheFloor() {
    assertThat(COMPARED.peer()).isEqualTo("LMDB");
    assertThat(COMPARED.ratio()).isEqualTo(new Sample(4, 2, 6));
  }

  @Test
  void savedRatiosAreReadBackUntilTheirPartRunsAgain(@TempDir Path folder) throws IOException {
    new Report(folder.resolve("first"), "keys").save("Gets", List.of(COMPARED));
    new Report(folder, "keys").save("Gets", List.of(COMPARED));
    assertThat(new Report(folder, "summary").saved())
        .isEqualTo(Map.of("Gets", List.of(COMPARED, COMPARED)));
    assertThat(new Report(folder, "keys").saved()).isEqualTo(Map.of("Gets", List.of(COMPARED)));
  }

  @Test
  void thereIsNoRatioWithoutBothSides() {
    Sample time = new Sample(1, 1, 1);
    assertThat(Comparison.of("get", Map.of(FERRERS, time, ARRAY, time))).isEmpty();
    assertThat(Comparison.of("get", Map.of(LMDB, time))).isEmpty();
  }

  @Test
  void aFigureAndItsSpreadShareOneUnit() {
    assertThat(new Sample(1200, 950, 1350).asTime()).isEqualTo("1.20 µs (0.95–1.35)");
    assertThat(new Sample(250e6, 250e6, 250e6).asTime()).isEqualTo("250 ms");
    assertThat(COMPARED.ratio().asRatio()).isEqualTo("4.00× (2.00–6.00)");
  }

  @Test
  void theChartIsWellFormedAndNamesTheRatio() throws Exception {
    InputSource svg = new InputSource(new StringReader(Chart.of("Gets", "", List.of(COMPARED))));
    var chart = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg);
    assertThat(chart.getDocumentElement().getTextContent()).contains("a < b & c", "4.00× LMDB");
  }
}
