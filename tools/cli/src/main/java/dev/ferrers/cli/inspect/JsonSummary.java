package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.ExaminingCommand;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Shape;
import dev.ferrers.verify.ExaminedLayer;
import java.util.HexFormat;

/** Gives the state of an index as one JSON object. */
record JsonSummary(Inspection index, Survey survey) {
  void write(JsonWriter json) {
    json.beginObject();
    LatticeHeader header = index.examined().header();
    if (header != null) {
      Shape shape = header.shape();
      json.name("h").value(shape.h()).name("k").value(shape.k());
      json.name("alpha").value(shape.alpha()).name("entries");
      survey.entries().ifPresentOrElse(json::value, () -> json.value(null));
      json.name("latticeEntries").value(shape.entries()).name("sorted").value(shape.isSorted());
      json.name("jumpFactor").value(survey.jumps().mean());
      json.name("compactionHelps").value(new Advice(index, survey).reasonToCompact() != null);
      json.name("keyType").value(header.schema().keyType());
      json.name("valueType").value(header.schema().valueType());
      json.name("indexId").value(HexFormat.of().toHexDigits(header.id().indexId()));
      json.name("pendingCommits").value(survey.commits());
      json.name("pendingChanges").value(survey.changes());
      json.name("tornBytes").value(survey.tornBytes());
      json.name("blocks").value(survey.pages());
      json.name("checkedBlocks").value(index.examined().checkedPages());
      json.name("deadBytes").value(header.extras().deadBytes());
      writeDeltas(json);
    }
    json.name("bytes").value(survey.totalBytes()).name("files").beginObject();
    survey.fileBytes().forEach((name, bytes) -> json.name(name).value(bytes.longValue()));
    json.endObject().name("findings").beginArray();
    index.findings().forEach(finding -> ExaminingCommand.write(finding, json));
    json.endArray().endObject();
  }

  private void writeDeltas(JsonWriter json) {
    json.name("deltas").beginArray();
    for (ExaminedLayer layer : index.examined().deltas()) {
      LatticeHeader delta = layer.header();
      json.beginObject().name("file").value(delta.fileName().toString());
      json.name("changes").value(delta.shape().entries()).name("growth");
      if (delta.extras().isCounted()) {
        json.value(delta.extras().growth());
      } else {
        json.value(null);
      }
      json.name("bytes").value(delta.layout().fileBytes()).endObject();
    }
    json.endArray();
  }
}
