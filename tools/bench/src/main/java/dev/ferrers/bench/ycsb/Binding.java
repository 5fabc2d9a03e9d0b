package dev.ferrers.bench.ycsb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ferrers.bench.store.ByteStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.Vector;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import site.ycsb.ByteIterator;
import site.ycsb.DB;
import site.ycsb.Status;

/**
 * One thread's YCSB database. Each call sees every commit so far, and a missing record fails it.
 */
final class Binding extends DB {
  private final ByteStore.Client client;
  private int inserts;

  Binding(ByteStore.Client client) {
    this.client = client;
  }

  int inserts() {
    return inserts;
  }

  @Override
  public Status read(
      String table, String key, @Nullable Set<String> wanted, Map<String, ByteIterator> fields) {
    client.refresh();
    DirectBuffer record = client.get(key.getBytes(ISO_8859_1));
    if (record == null) {
      throw new IllegalStateException("the record " + key + " is missing");
    }
    Fields.decode(record, wanted, fields);
    return Status.OK;
  }

  @Override
  @SuppressWarnings({"JdkObsolete", "NonApiType"}) // YCSB chose the types.
  public Status scan(
      String table,
      String from,
      int count,
      @Nullable Set<String> wanted,
      Vector<HashMap<String, ByteIterator>> records) {
    client.refresh();
    byte[] key = from.getBytes(ISO_8859_1);
    if (!client.seek(key) || client.key().compareTo(new UnsafeBuffer(key)) != 0) {
      throw new IllegalStateException("the record " + from + " is missing");
    }
    do {
      HashMap<String, ByteIterator> fields = new HashMap<>();
      Fields.decode(client.value(), wanted, fields);
      records.add(fields);
    } while (records.size() < count && client.next());
    return Status.OK;
  }

  @Override
  public Status update(String table, String key, Map<String, ByteIterator> changed) {
    Map<String, ByteIterator> fields = new HashMap<>();
    read(table, key, null, fields);
    fields.putAll(changed);
    client.put(key.getBytes(ISO_8859_1), Fields.encode(fields));
    return Status.OK;
  }

  @Override
  public Status insert(String table, String key, Map<String, ByteIterator> fields) {
    client.put(key.getBytes(ISO_8859_1), Fields.encode(fields));
    inserts++;
    return Status.OK;
  }

  /** None of the core workloads deletes. */
  @Override
  public Status delete(String table, String key) {
    return Status.NOT_IMPLEMENTED;
  }
}
