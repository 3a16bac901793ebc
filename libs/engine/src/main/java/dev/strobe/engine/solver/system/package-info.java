/**
 * A model as the solver sees it: the rows that hold its numbers, its slopes, its event indicators,
 * its switches and the equations of sliding. Start at {@code PreparedModel}, then {@code Layout}.
 * It may use scale, and knows no scheme.
 */
package dev.strobe.engine.solver.system;
