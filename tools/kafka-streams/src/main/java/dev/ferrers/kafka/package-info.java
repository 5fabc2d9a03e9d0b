/**
 * State stores for Kafka Streams. {@link dev.ferrers.kafka.FerrersDslStoreSuppliers} serves the DSL
 * and {@link dev.ferrers.kafka.FerrersStores} the Processor API.
 */
@NullMarked
package dev.ferrers.kafka;

import org.jspecify.annotations.NullMarked;
