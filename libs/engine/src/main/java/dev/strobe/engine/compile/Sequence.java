package dev.strobe.engine.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;

/**
 * Joins routines into one kernel that calls them directly. A loop over them would make each call a
 * virtual one, and those cost up to a tenth of a step.
 */
public final class Sequence {
  /** Calls to a method, which keeps it under the 8000 bytes that the JIT accepts. */
  private static final int MOST_CALLS = 256;

  private static final Handle CLASS_DATA =
      new Handle(
          H_INVOKESTATIC,
          "java/lang/invoke/MethodHandles",
          "classDataAt",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;I)"
              + "Ljava/lang/Object;",
          false);

  private record Call(Kernel kernel, int shift, double argument) {}

  private final List<Call> calls = new ArrayList<>();

  /** One routine as a kernel. */
  public static Kernel of(Routine routine) {
    Sequence sequence = new Sequence();
    sequence.add(routine);
    return sequence.join();
  }

  public void add(Routine routine) {
    add(routine, 0, 0);
  }

  /** Adds a sequence that has been joined. */
  public void add(Kernel joined) {
    calls.add(new Call(joined, 0, 0));
  }

  public void add(Routine routine, int shift, double argument) {
    routine.kernels().forEach(kernel -> calls.add(new Call(kernel, shift, argument)));
  }

  /** The routines added so far, each with its own shift and argument. */
  public Kernel join() {
    return join(calls);
  }

  private static Kernel join(List<Call> calls) {
    if (calls.size() <= MOST_CALLS) {
      return write(calls);
    }
    List<Call> parts = new ArrayList<>();
    for (int from = 0; from < calls.size(); from += MOST_CALLS) {
      int to = Math.min(from + MOST_CALLS, calls.size());
      parts.add(new Call(write(calls.subList(from, to)), 0, 0));
    }
    return join(parts);
  }

  private static Kernel write(List<Call> calls) {
    KernelClass file = new KernelClass("Sequence");
    List<Kernel> called = calls.stream().map(Call::kernel).distinct().toList();
    for (Call call : calls) {
      file.code.visitLdcInsn(
          new ConstantDynamic(
              "_", Type.getDescriptor(Kernel.class), CLASS_DATA, called.indexOf(call.kernel)));
      file.code.visitVarInsn(ALOAD, KernelClass.WORKSPACE);
      file.code.visitVarInsn(ILOAD, KernelClass.FIRST);
      file.code.visitVarInsn(ILOAD, KernelClass.SPACING);
      file.code.visitLdcInsn(call.shift);
      file.code.visitLdcInsn(call.argument);
      file.code.visitMethodInsn(INVOKEVIRTUAL, KernelClass.KERNEL, "run", KernelClass.RUN, false);
    }
    return file.load(called);
  }
}
