/** Making files and indexes that appear whole or not at all. */
@NullMarked
package dev.ferrers.cli.stage;

import org.jspecify.annotations.NullMarked;
