package dev.ferrers;

import dev.ferrers.io.Disk;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.RealDisk;
import dev.ferrers.io.SyncPoint;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;

/** The real disk, with each sync replaced by a call to the test. */
final class WatchedDisk {
  /** For tests that checkpoint thousands of times and cut no power. */
  static final Disk UNSYNCED = onSync(point -> {});

  private WatchedDisk() {}

  static Disk onSync(Consumer<SyncPoint> listener) {
    return watch(Disk.class, RealDisk.INSTANCE, listener);
  }

  private static <T> T watch(Class<T> type, T real, Consumer<SyncPoint> listener) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (arguments != null && arguments[arguments.length - 1] instanceof SyncPoint point) {
                listener.accept(point);
                return null;
              }
              try {
                Object result = method.invoke(real, arguments);
                if (result instanceof Disk disk) {
                  return watch(Disk.class, disk, listener);
                }
                return result instanceof DiskFile file
                    ? watch(DiskFile.class, file, listener)
                    : result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
