package org.apache.kafka.streams.state.internals;

/** Kafka's tests again, with every write staged until a commit. */
class TransactionalWindowStoreTest extends FerrersWindowStoreTest {
  @Override
  boolean transactional() {
    return true;
  }
}
