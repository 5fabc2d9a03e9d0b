package dev.ferrers.store;

import dev.ferrers.checkpoint.Budget;
import dev.ferrers.checkpoint.Policy;
import dev.ferrers.io.Disk;
import dev.ferrers.lattice.Search;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * How an open index behaves.
 *
 * @param sortBytes how much of a bulk load is sorted in memory at a time
 * @param idleNanos how long writers must be quiet before idle-time sorting starts
 * @param indexIds gives the id of an index that is created
 * @param failures turns what the engine throws into what the public API promises
 */
public record Settings(
    Disk disk,
    boolean syncsEachCommit,
    Policy policy,
    Search search,
    long sortBytes,
    Budget budget,
    boolean backgroundThread,
    long idleNanos,
    LongSupplier indexIds,
    Function<Exception, RuntimeException> failures) {}
