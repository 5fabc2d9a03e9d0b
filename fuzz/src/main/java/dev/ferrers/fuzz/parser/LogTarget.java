package dev.ferrers.fuzz.parser;

import dev.ferrers.format.FileKind;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Types;
import java.util.ArrayList;
import java.util.List;

/** Logs and redo files, which share their records. Two switches say which, and of what types. */
final class LogTarget implements Target {
  private static final int KIND_SHIFT = 3;

  private final List<Target> kinds = new ArrayList<>();

  LogTarget() {
    for (Types types : List.of(Types.LONGS, Types.RECORDS)) {
      kinds.add(new RecordsTarget(Sample.State.LIVE_LOGS, types, FileKind.LOG));
      kinds.add(new RecordsTarget(Sample.State.HALF_PATCHED, types, FileKind.REDO));
    }
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int kind = 0; kind < kinds.size(); kind++) {
      for (byte[] seed : kinds.get(kind).seeds()) {
        seed[0] = (byte) (seed[0] | kind << KIND_SHIFT);
        seeds.add(seed);
      }
    }
    return seeds;
  }

  @Override
  public boolean parse(byte[] input) {
    return kinds
        .get(Math.floorMod(new Input(input).switches() >> KIND_SHIFT, kinds.size()))
        .parse(input);
  }
}
