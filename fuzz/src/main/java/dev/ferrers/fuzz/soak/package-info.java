/** A long run of writers, readers and kills on real files. */
@NullMarked
package dev.ferrers.fuzz.soak;

import org.jspecify.annotations.NullMarked;
