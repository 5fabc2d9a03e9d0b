package dev.ferrers.fuzz.memory;

import java.io.IOException;
import java.io.InputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads the project's classes again, with a call of {@link Allocations} at each of the engine's.
 */
final class WatchingLoader extends ClassLoader {
  WatchingLoader() {
    super(WatchingLoader.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.ferrers.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = file.readAllBytes();
      boolean plain =
          name.startsWith("dev.ferrers.fuzz.") || name.startsWith("dev.ferrers.IndexOptions");
      bytes = plain ? bytes : watched(name, bytes);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] watched(String className, byte[] bytes) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
            return name.equals("<clinit>") ? next : new Watcher(className, next);
          }
        };
    new ClassReader(bytes).accept(visitor, 0);
    return writer.toByteArray();
  }

  private static final class Watcher extends MethodVisitor {
    private final String className;
    private int line;

    Watcher(String className, MethodVisitor next) {
      super(Opcodes.ASM9, next);
      this.className = className;
    }

    @Override
    public void visitLineNumber(int line, Label start) {
      this.line = line;
      super.visitLineNumber(line, start);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      super.visitIntInsn(opcode, operand);
      if (opcode == Opcodes.NEWARRAY) {
        report("an array at " + className + ":" + line);
      }
    }

    /** The call follows the instruction, as a stack map may name a new object by its label. */
    @Override
    public void visitTypeInsn(int opcode, String type) {
      super.visitTypeInsn(opcode, type);
      if (opcode == Opcodes.ANEWARRAY) {
        report("an array at " + className + ":" + line);
      } else if (opcode == Opcodes.NEW) {
        report("an object at " + className + ":" + line);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (owner.endsWith("/memory/Allocator") && name.equals("allocate")) {
        report(Allocations.NATIVE);
      } else if (owner.equals("java/util/Arrays") && name.startsWith("copyOf")) {
        report("an array at " + className + ":" + line);
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    private void report(String site) {
      super.visitLdcInsn(site);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(Allocations.class),
          "before",
          "(Ljava/lang/String;)V",
          false);
    }
  }
}
