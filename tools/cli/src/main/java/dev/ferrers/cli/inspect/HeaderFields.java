package dev.ferrers.cli.inspect;

import dev.ferrers.format.Extras;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Preamble;
import dev.ferrers.format.Schema;

/** Names the fields of each header in a dump. It trusts none of their values. */
final class HeaderFields {
  private static final int U16 = Short.BYTES;
  private static final int U32 = Integer.BYTES;
  private static final int U64 = Long.BYTES;

  private HeaderFields() {}

  static void lattice(HexDump dump) {
    int start = dump.position();
    long flags = preamble(dump, "file number");
    dump.number(U64, "last commit in the cells");
    dump.number(U32, "h");
    dump.number(U32, "k");
    dump.number(U32, "alpha");
    dump.number(U32, "cells per block");
    dump.number(U64, "inserts and deletes since it was sorted");
    width(dump, "bytes in a key");
    width(dump, "bytes in a value");
    dump.hex(U32, "checksum of the block table");
    if ((flags & Preamble.RECORDS) != 0) {
      dump.number(U64, "bytes of records and blocks");
    }
    dump.padTo(start + LatticeHeader.KEY_TYPE_OFFSET);
    typeName(dump, "key type");
    dump.padTo(start + LatticeHeader.VALUE_TYPE_OFFSET);
    typeName(dump, "value type");
    if ((flags & Preamble.RECORDS) != 0) {
      dump.padTo(start + Extras.DEAD_BYTES_OFFSET);
      dump.number(U64, "dead bytes");
      dump.number(U32, "bytes of fences");
    }
    if ((flags & Preamble.DELTAS) != 0) {
      dump.padTo(start + Extras.FILTER_PAGES_OFFSET);
      dump.number(U32, "pages of the filter");
      dump.field(U64, "entries that it adds: " + dump.peek(U64));
    }
    dump.padTo(start + LatticeHeader.BYTES - U32);
    dump.hex(U32, "checksum of the header");
  }

  static void manifest(HexDump dump) {
    long flags = preamble(dump, "next file number");
    dump.number(U64, "number of the redo file");
    dump.number(U64, "length of the redo file");
    dump.number(U32, "lattice is immutable");
    long logs = dump.number(U32, "logs");
    lattice(dump);
    for (int i = 0; i < Math.min(logs, Manifest.MAX_LOGS) && dump.remaining() > U32; i++) {
      dump.number(U64, "number of a log");
      dump.number(U64, "its sealed length, or 0 if open");
    }
    while ((flags & Preamble.DELTAS) != 0 && dump.remaining() > LatticeHeader.BYTES) {
      lattice(dump);
    }
    dump.hex(U32, "checksum of the manifest");
    dump.field(dump.remaining(), "past the end");
  }

  /** Returns the length of the payload that the record claims. */
  static long record(HexDump dump) {
    dump.hex(U32, "checksum of the record's header");
    dump.hex(U32, "checksum of the payload");
    long length = dump.number(U32, "length of the payload");
    dump.number(U32, "type (1 commit, 2 sync mark)");
    dump.number(U64, "synced length");
    return length;
  }

  /** Returns the required flags. */
  private static long preamble(HexDump dump, String number) {
    dump.text(U64, "magic");
    dump.number(U32, "format version");
    long flags = dump.peek(U32);
    dump.hex(U32, "required flags");
    dump.hex(U64, "index id");
    dump.number(U64, number);
    return flags;
  }

  private static void width(HexDump dump, String name) {
    long width = dump.peek(U16);
    dump.field(U16, name + ": " + ((short) width == Schema.ANY_WIDTH ? "any number" : width));
  }

  private static void typeName(HexDump dump, String name) {
    long length = dump.number(1, "length of the " + name);
    dump.text((int) Math.min(length, Schema.MAX_NAME_LENGTH), name);
  }
}
