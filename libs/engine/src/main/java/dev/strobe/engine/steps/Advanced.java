package dev.strobe.engine.steps;

import java.util.List;
import java.util.Optional;

/**
 * What one slice of integration gave.
 *
 * @param ends the points whose runs are over
 * @param continuation the rest of the batch
 * @param progress how much of the runs this slice did, in points: the slices of a batch add up to
 *     its count
 */
public record Advanced(
    List<Chunk> chunks, List<Ends> ends, Optional<Batch> continuation, double progress) {}
