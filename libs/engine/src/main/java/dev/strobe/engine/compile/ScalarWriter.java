package dev.strobe.engine.compile;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import dev.strobe.engine.numerics.Quantiles;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes a loop that takes one lane at a time. It needs next to no warm-up. */
final class ScalarWriter extends KernelWriter {
  ScalarWriter(int lanes) {
    super("Scalars", Type.DOUBLE_TYPE, lanes);
  }

  @Override
  int width() {
    return 1;
  }

  @Override
  void load(Row row) {
    pushAddress(row);
    code.visitInsn(DALOAD);
  }

  @Override
  void store(Expr node, Row row) {
    pushAddress(row);
    push(node);
    code.visitInsn(DASTORE);
  }

  @Override
  void constant(Expr node) {
    pushDouble(node);
  }

  @Override
  void operation(Expr node) {
    switch (node.op()) {
      case ADD -> instruction(node, DADD);
      case SUB -> instruction(node, DSUB);
      case MUL -> instruction(node, DMUL);
      case DIV -> instruction(node, DDIV);
      case NEG -> instruction(node, DNEG);
      case SQRT, ABS, MIN, MAX, FMA -> call(Math.class, node);
      case IF_LESS -> choice(node);
      case SHIFT_LEFT, SHIFT_RIGHT, XOR, BITS_ADD, BITS_MUL -> bits(node);
      case BINOMIAL, POISSON -> call(Quantiles.class, node);
      default -> throw new IllegalArgumentException(node.op() + " is not elementary");
    }
  }

  private void instruction(Expr node, int opcode) {
    node.args().forEach(this::push);
    code.visitInsn(opcode);
  }

  /** Calls the static method that is named as the operation is. */
  private void call(Class<?> owner, Expr node) {
    String name = node.op().name().toLowerCase(Locale.ROOT);
    node.args().forEach(this::push);
    String descriptor = "(" + "D".repeat(node.args().size()) + ")D";
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  private void choice(Expr node) {
    Label otherwise = new Label();
    Label done = new Label();
    push(node.arg(0));
    push(node.arg(1));
    code.visitInsn(DCMPG);
    code.visitJumpInsn(IFGE, otherwise);
    push(node.arg(2));
    code.visitJumpInsn(GOTO, done);
    code.visitLabel(otherwise);
    push(node.arg(3));
    code.visitLabel(done);
  }

  private void bits(Expr node) {
    for (Expr operand : node.args()) {
      push(operand);
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    }
    if (node.args().size() == 2) {
      code.visitInsn(node.op() == Op.XOR ? LXOR : node.op() == Op.BITS_ADD ? LADD : LMUL);
    } else {
      code.visitLdcInsn((int) node.value());
      code.visitInsn(node.op() == Op.SHIFT_LEFT ? LSHL : LUSHR);
    }
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
  }
}
