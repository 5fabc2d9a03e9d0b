package dev.ferrers;

/**
 * What a bulk load did. Immutable.
 *
 * @param added the entries, and any removes, that were given
 * @param duplicates how many of those gave way to a later one with the same key
 * @param replaced how many entries of the index were replaced or removed
 * @param size the entries in the index afterwards
 */
public record LoadSummary(long added, long duplicates, long replaced, long size) {}
