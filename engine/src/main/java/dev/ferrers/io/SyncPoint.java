package dev.ferrers.io;

/**
 * Every sync in the protocol, by its reason. The real disk ignores the name. The simulated disk
 * drops each in turn, to show that the crash tests notice and so that none is needless.
 */
public enum SyncPoint {
  /** A new index directory, in its parent. */
  DIRECTORY_CREATED,
  /** A new lattice file, before the manifest names it. */
  LATTICE_WRITTEN,
  /** A new delta, before the manifest names it. */
  DELTA_WRITTEN,
  /** A new log's header and first free space, before the manifest names it. */
  LOG_CREATED,
  /** More free space in a log, before a record reaches into it. */
  LOG_EXTENDED,
  /** Commits in the log, before they count as durable or the log is sealed. */
  LOG_COMMITTED,
  /** Replayed commits that no sync is known to have covered, before their log is sealed. */
  LOG_RECOVERED,
  /** A redo file, before the manifest names it. */
  REDO_WRITTEN,
  /** Cells changed in place, before the manifest lets go of their redo file. */
  REDO_APPLIED,
  /** The names of new files, before the manifest that refers to them can be seen. */
  FILES_NAMED,
  /** The next manifest, before it is renamed into place. */
  MANIFEST_WRITTEN,
  /** The rename of the manifest, before anything relies on it. */
  MANIFEST_RENAMED
}
