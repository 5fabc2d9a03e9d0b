/** The one cursor over keys in order, and the one merge of such cursors. */
@NullMarked
package dev.ferrers.scan;

import org.jspecify.annotations.NullMarked;
