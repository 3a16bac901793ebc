/**
 * The analysis {@code fit}: the values of parameters and starts under which a table of counts is
 * most likely. Start at {@code FitAnalysis}, which goes through four stages.
 *
 * <ul>
 *   <li>{@code Counts} and {@code Design} read the table, its groups and the unknowns.
 *   <li>{@code Objective} runs the groups and gives their {@code Likelihood}. {@code Multistart}
 *       and {@code Refinement} find its optimum.
 *   <li>{@code Estimates} says how sure that is, from {@code Profiles} and the {@code MonteCarlo}.
 *   <li>{@code FitReport} names it all, with {@code Residuals} and {@code Bands}.
 * </ul>
 *
 * <p>It may use {@code analysis} and what that uses, and {@code course}.
 */
package dev.strobe.engine.analysis.fit;
