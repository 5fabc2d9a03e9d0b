package dev.ferrers.log;

import dev.ferrers.format.LogHeader;
import dev.ferrers.format.RecordBuilder;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.SyncPoint;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Appends commits to a new log. One thread appends at a time; any number wait for syncs, and share
 * them.
 *
 * <p>The file is made longer, durably, ahead of its records. So a sync has no length to record, and
 * a reader knows that a log without room after its last record has been cut. Only one sync runs at
 * a time, because the kernel reports a failed write to just one caller. After any failure every
 * call fails.
 */
public final class LogWriter implements Closeable {
  private static final int MIN_FIRST_LENGTH = 256;
  private static final int MAX_FIRST_LENGTH = 4096;
  private static final int MAX_GROWTH = 4 << 20;
  private static final int PAGE_BYTES = 4096;
  private static final byte[] ZEROS = new byte[64 << 10];

  /** After a commit: the mark of a sync under way, the mark of its own, and one empty header. */
  private static final int RESERVE = 3 * RecordHeader.BYTES;

  private final DiskFile file;
  private final LogHeader header;
  private final boolean syncsEachCommit;
  private final LongAdder syncs;

  private final RecordBuilder mark = new RecordBuilder();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition syncEnded = lock.newCondition();

  private long length;
  private long end = LogHeader.BYTES;
  private long synced = LogHeader.BYTES;
  private boolean syncing;
  private @Nullable IOException failure;

  /** Takes over an empty file, and counts the syncs of commits in {@code syncs}. */
  public LogWriter(DiskFile file, LogHeader header, boolean syncsEachCommit, LongAdder syncs) {
    this.file = file;
    this.header = header;
    this.syncsEachCommit = syncsEachCommit;
    this.syncs = syncs;
  }

  /** Writes the header and the first free space, durably, for a log of about this size. */
  public void start(long expectedBytes) throws IOException {
    length = Math.max(MIN_FIRST_LENGTH, Math.min(MAX_FIRST_LENGTH, expectedBytes));
    byte[] first = new byte[(int) length];
    System.arraycopy(header.encode(), 0, first, 0, LogHeader.BYTES);
    file.write(0, first, 0, first.length);
    file.sync(SyncPoint.LOG_CREATED);
  }

  /** Appends a commit, and returns the offset to pass to {@link #syncThrough}. */
  public long append(RecordBuilder commit) throws IOException {
    lock.lock();
    try {
      requireHealthy();
      if (end + commit.length() + RESERVE > length) {
        extend(commit.length());
      }
      write(commit, RecordType.COMMIT);
      return end;
    } catch (IOException e) {
      throw failed(e);
    } finally {
      lock.unlock();
    }
  }

  /** Returns once the log is on disk up to {@code offset}, and says how far it is. */
  public long syncThrough(long offset) throws IOException {
    lock.lock();
    try {
      while (synced < offset) {
        requireHealthy();
        if (syncing) {
          syncEnded.awaitUninterruptibly();
        } else {
          syncForAll();
        }
      }
      return synced;
    } catch (IOException e) {
      throw failed(e);
    } finally {
      lock.unlock();
    }
  }

  /** Closes the file once no sync is using it. */
  @Override
  public void close() throws IOException {
    lock.lock();
    try {
      awaitNoSync();
      if (failure == null) {
        failure = new IOException("the log was closed before this commit was synced");
      }
      file.close();
    } finally {
      lock.unlock();
    }
  }

  /** Syncs with the lock released, so that the next group of commits can gather. */
  private void syncForAll() throws IOException {
    long target = end;
    syncing = true;
    lock.unlock();
    try {
      file.sync(SyncPoint.LOG_COMMITTED);
    } finally {
      lock.lock();
      syncing = false;
      syncEnded.signalAll();
    }
    syncs.increment();
    synced = target;
    if (failure == null) {
      mark.clear();
      write(mark, RecordType.SYNC_MARK);
    }
  }

  private void write(RecordBuilder record, RecordType type) throws IOException {
    record.finish(type, header.id(), end, synced);
    if (syncsEachCommit) {
      // A store through a mapping would fault again after every sync.
      file.write(end, record.bytes(), 0, record.length());
    } else {
      file.overwrite(end, record.bytes(), 0, record.length());
    }
    end += record.length();
  }

  private void extend(int recordBytes) throws IOException {
    awaitNoSync();
    requireHealthy();
    long target = length;
    while (target < end + recordBytes + RESERVE) {
      target += Math.min(3 * target, MAX_GROWTH);
    }
    if (syncsEachCommit) {
      fillWithZeros(target, PAGE_BYTES);
      file.sync(SyncPoint.LOG_EXTENDED);
    } else {
      // Only the length need be durable. Records will replace most of the zeros in the page cache.
      file.write(target - 1, ZEROS, 0, 1);
      file.sync(SyncPoint.LOG_EXTENDED);
      fillWithZeros(target, ZEROS.length);
    }
    length = target;
  }

  /** Takes the disk space. The size of each write sets the unit in which the kernel caches it. */
  private void fillWithZeros(long target, int writeBytes) throws IOException {
    for (long at = length; at < target; at += writeBytes) {
      file.write(at, ZEROS, 0, (int) Math.min(writeBytes, target - at));
    }
  }

  private void awaitNoSync() {
    while (syncing) {
      syncEnded.awaitUninterruptibly();
    }
  }

  private void requireHealthy() throws IOException {
    if (failure != null) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  private IOException failed(IOException cause) {
    if (failure == null) {
      failure = cause;
    }
    return cause;
  }
}
