/** How keys and values of each type become bytes. */
@NullMarked
package dev.ferrers.codec;

import org.jspecify.annotations.NullMarked;
