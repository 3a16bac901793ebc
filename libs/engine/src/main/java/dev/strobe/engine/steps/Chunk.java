package dev.strobe.engine.steps;

/**
 * Consecutive rows of one point's trajectory.
 *
 * @param firstRow how many rows of this point come before these
 * @param csv the rows as they stand in trajectory.csv, each with its line feed; under 256 KiB
 */
public record Chunk(long point, long firstRow, int rows, String csv) {}
