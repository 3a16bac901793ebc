package dev.strobe.engine;

/**
 * The result of one point.
 *
 * @param trajectoryRows how many rows the point has in trajectory.csv
 * @param json its line of results.jsonl, without the line feed
 */
public record Result(long point, boolean failed, long trajectoryRows, String json) {}
