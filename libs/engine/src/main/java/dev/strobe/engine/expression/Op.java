package dev.strobe.engine.expression;

/** The operation at a node of an expression. */
public enum Op {
  NUMBER,
  SYMBOL,
  ADD,
  SUB,
  MUL,
  DIV,
  NEG,
  SQRT,
  ABS,
  MIN,
  MAX,
  /** {@code a * b + c}, rounded once. */
  FMA,
  /** {@code a < b ? c : d}. */
  IF_LESS,
  /** The bits of the operand, moved left by the node's number. */
  SHIFT_LEFT,
  /** The bits of the operand, moved right by the node's number, with zeros coming in. */
  SHIFT_RIGHT,
  XOR,
  /** The sum and the product of the operands' bits, taken as whole numbers modulo {@code 2^64}. */
  BITS_ADD,
  BITS_MUL,
  POW,
  EXP,
  LN,
  SIN,
  COS,
  TANH,
  ATAN,
  FLOOR,
  /** A {@link TimeSeries} at the time a or, if the node's number is 1, its slope there. */
  SERIES,
  /** The value of a at the time {@code t - b}. */
  PAST,
  /** The quantile at c of the binomial distribution of a trials with the chance b. */
  BINOMIAL,
  /** The quantile at b of Poisson's distribution with the mean a. */
  POISSON,
  /** {@code 2^a} for a whole number. */
  EXP2,
  /** The k-th derivative of {@code (exp(a) - 1) / a}, where k is the node's number. */
  EXPREL,
  /** The k-th derivative of {@code ln(1 + a) / a}, where k is the node's number. */
  LOGREL
}
