/** YCSB's core workloads, bound to every store in the same way. */
@NullMarked
package dev.ferrers.bench.ycsb;

import org.jspecify.annotations.NullMarked;
