package dev.strobe.persistence.store;

import dev.strobe.messages.event.PackedResults;

/**
 * The results of consecutive points, on their way into a row of the table {@code result}.
 *
 * @param frame Zstandard of their lines, of any length
 */
@SuppressWarnings("ArrayRecordComponent")
record ResultRow(long first, int count, int failed, long trajectoryRows, byte[] frame) {
  static ResultRow of(PackedResults event) {
    return new ResultRow(
        event.first(), event.count(), event.failed(), event.trajectoryRows(), event.frame());
  }
}
