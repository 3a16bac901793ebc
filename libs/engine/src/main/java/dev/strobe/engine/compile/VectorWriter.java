package dev.strobe.engine.compile;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.strobe.engine.expression.Expr;
import dev.strobe.engine.expression.Op;
import java.util.Locale;
import jdk.incubator.vector.DoubleVector;
import org.objectweb.asm.Type;

/** Writes a loop of Vector API calls at the widest vector that the processor has. */
final class VectorWriter extends KernelWriter {
  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String DOUBLES = PACKAGE + "DoubleVector";
  private static final String LONGS = PACKAGE + "LongVector";
  private static final String OPERATORS = PACKAGE + "VectorOperators";
  private static final String VECTOR = "L" + PACKAGE + "Vector;";
  private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
  private static final String MASK = "L" + PACKAGE + "VectorMask;";
  private static final String BINARY = "L" + OPERATORS + "$Binary;";

  static final int LENGTH = DoubleVector.SPECIES_PREFERRED.length();

  /** The launcher picks these kernels out by their name, to have the JIT compile them early. */
  VectorWriter(int lanes) {
    super("Vectors", Type.getObjectType(DOUBLES), lanes);
  }

  @Override
  int width() {
    return LENGTH;
  }

  @Override
  void load(Row row) {
    pushSpecies();
    pushAddress(row);
    create("fromArray", "[DI");
  }

  @Override
  void store(Expr node, Row row) {
    push(node);
    pushAddress(row);
    code.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
  }

  @Override
  void constant(Expr node) {
    pushSpecies();
    pushDouble(node);
    create("broadcast", "D");
  }

  @Override
  void operation(Expr node) {
    switch (node.op()) {
      // The Vector API has a method of the same name for each of these.
      case ADD, SUB, MUL, DIV, NEG, SQRT, ABS, MIN, MAX, FMA -> lanewise(node);
      case IF_LESS -> choice(node);
      case SHIFT_LEFT, SHIFT_RIGHT, XOR, BITS_ADD, BITS_MUL -> bits(node);
      default -> throw new IllegalArgumentException(node.op() + " is not elementary");
    }
  }

  private void lanewise(Expr node) {
    String name = node.op().name().toLowerCase(Locale.ROOT);
    node.args().forEach(this::push);
    call(DOUBLES, name, VECTOR.repeat(node.args().size() - 1), DOUBLES);
  }

  private void choice(Expr node) {
    push(node.arg(3));
    push(node.arg(2));
    push(node.arg(0));
    push(node.arg(1));
    call(DOUBLES, "lt", VECTOR, PACKAGE + "VectorMask");
    call(DOUBLES, "blend", VECTOR + MASK, DOUBLES);
  }

  private void bits(Expr node) {
    pushBits(node.arg(0));
    if (node.args().size() == 2) {
      String name = node.op().name().replace("BITS_", "");
      code.visitFieldInsn(GETSTATIC, OPERATORS, name, "L" + OPERATORS + "$Associative;");
      pushBits(node.arg(1));
      call(LONGS, "lanewise", BINARY + VECTOR, LONGS);
    } else {
      code.visitFieldInsn(
          GETSTATIC, OPERATORS, node.op() == Op.SHIFT_LEFT ? "LSHL" : "LSHR", BINARY);
      code.visitLdcInsn((long) node.value());
      call(LONGS, "lanewise", BINARY + "J", LONGS);
    }
    reinterpretAs(DOUBLES);
  }

  private void pushBits(Expr node) {
    push(node);
    reinterpretAs(LONGS);
  }

  /** With the species named: the JIT does not always see through reinterpretAsLongs, and boxes. */
  private void reinterpretAs(String type) {
    code.visitFieldInsn(GETSTATIC, type, "SPECIES_PREFERRED", SPECIES);
    code.visitLdcInsn(0);
    call(PACKAGE + "Vector", "reinterpretShape", SPECIES + "I", PACKAGE + "Vector");
    code.visitTypeInsn(CHECKCAST, type);
  }

  private void pushSpecies() {
    code.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES);
  }

  private void create(String name, String parameters) {
    String descriptor = "(" + SPECIES + parameters + ")L" + DOUBLES + ";";
    code.visitMethodInsn(INVOKESTATIC, DOUBLES, name, descriptor, false);
  }

  private void call(String owner, String name, String parameters, String result) {
    code.visitMethodInsn(INVOKEVIRTUAL, owner, name, "(" + parameters + ")L" + result + ";", false);
  }
}
