package org.apache.kafka.streams.state.internals;

/** Kafka's tests again, with every write staged until a commit. */
class TransactionalKeyValueStoreTest extends FerrersKeyValueStoreTest {
  @Override
  boolean transactional() {
    return true;
  }
}
