package dev.strobe.engine.steps;

/**
 * Consecutive points of a sweep that wait to be advanced.
 *
 * @param slice 0 for a fresh batch, and one more for each continuation
 * @param checkpoint the solver's whole state, empty for a fresh batch
 */
public record Batch(long first, int count, int slice, byte[] checkpoint) {}
