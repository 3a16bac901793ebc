package dev.strobe.engine.steps;

/**
 * The ends of the runs of consecutive points, which wait to be analysed.
 *
 * @param slice 0 as they leave the integration, and one more for each continuation
 * @param state what the runs recorded and how far the analyses have come
 */
public record Ends(long first, int count, int slice, byte[] state) {}
