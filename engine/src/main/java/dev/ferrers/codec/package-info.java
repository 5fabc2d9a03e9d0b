/** How keys and values become bytes. */
@NullMarked
package dev.ferrers.codec;

import org.jspecify.annotations.NullMarked;
