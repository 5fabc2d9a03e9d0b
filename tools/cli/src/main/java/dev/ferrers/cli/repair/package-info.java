/** Finding damage, and saving what is intact. */
@NullMarked
package dev.ferrers.cli.repair;

import org.jspecify.annotations.NullMarked;
