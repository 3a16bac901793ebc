package dev.strobe.engine.compile;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.strobe.engine.expression.Expr;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes one loop as a hidden class. Only numbers and operations reach it, never a user's text. */
abstract class KernelWriter {
  private static final String KERNEL = Type.getInternalName(Kernel.class);
  private static final int WORKSPACE = 1;
  private static final int LANE = 2;
  private static final int END = 3;
  private static final int SHIFT = 4;
  private static final int ARGUMENT = 5;

  final MethodVisitor code;
  private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Map<Expr, Integer> locals = new HashMap<>();
  private final Type valueType;
  private final int lanes;

  KernelWriter(Type valueType, int lanes) {
    this.valueType = valueType;
    this.lanes = lanes;
    file.visit(V17, ACC_PUBLIC | ACC_FINAL, KERNEL + "Loop", null, KERNEL, null);
    MethodVisitor constructor = file.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, KERNEL, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    code = file.visitMethod(ACC_PUBLIC, "run", "([DIIID)V", null, null);
  }

  /** How many lanes one turn of the loop does. */
  abstract int width();

  abstract void load(Row row);

  abstract void store(Expr node, Row row);

  /** Pushes a number or the argument. */
  abstract void constant(Expr node);

  abstract void operation(Expr node);

  final Kernel write(List<Schedule.Instruction> loop) {
    Label head = new Label();
    Label exit = new Label();
    code.visitLabel(head);
    code.visitVarInsn(ILOAD, LANE);
    code.visitVarInsn(ILOAD, END);
    code.visitJumpInsn(IF_ICMPGE, exit);
    loop.forEach(this::write);
    code.visitIincInsn(LANE, width());
    code.visitJumpInsn(GOTO, head);
    code.visitLabel(exit);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    try {
      Class<?> loaded =
          MethodHandles.lookup().defineHiddenClass(file.toByteArray(), true).lookupClass();
      return (Kernel) loaded.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A generated kernel did not load", e);
    }
  }

  private void write(Schedule.Instruction instruction) {
    if (instruction instanceof Schedule.Store store) {
      store(store.node(), store.row());
    } else if (instruction instanceof Schedule.Load load) {
      load(load.row());
      keep(load.node());
    } else if (instruction instanceof Schedule.Compute compute) {
      if (compute.node().args().isEmpty()) {
        constant(compute.node());
      } else {
        operation(compute.node());
      }
      keep(compute.node());
    }
  }

  private void keep(Expr node) {
    int local = ARGUMENT + 2 + locals.size() * valueType.getSize();
    locals.put(node, local);
    code.visitVarInsn(valueType.getOpcode(ISTORE), local);
  }

  final void push(Expr node) {
    code.visitVarInsn(valueType.getOpcode(ILOAD), Objects.requireNonNull(locals.get(node)));
  }

  final void pushDouble(Expr constant) {
    if (constant.isNumber()) {
      code.visitLdcInsn(constant.value());
    } else {
      code.visitVarInsn(DLOAD, ARGUMENT);
    }
  }

  /** Pushes the workspace and the index of this turn's first lane in a row. */
  final void pushAddress(Row row) {
    code.visitVarInsn(ALOAD, WORKSPACE);
    code.visitVarInsn(ILOAD, LANE);
    if (row.shifted()) {
      code.visitVarInsn(ILOAD, SHIFT);
      code.visitInsn(IADD);
    }
    code.visitLdcInsn(Row.address(row.index(), lanes));
    code.visitInsn(IADD);
  }
}
