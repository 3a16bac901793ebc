package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.common.Cluster;
import org.jspecify.annotations.Nullable;

/**
 * Deals a sweep's batches round the partitions in turn. Hashing would leave some workers with more
 * batches than others, which shows when a sweep has only a few for each.
 */
public final class BatchPartitioner implements Partitioner {
  private static final Pattern KEY = Pattern.compile("(\\w+)/(\\d{1,18})");

  static String key(String scenario, long batch) {
    return scenario + "/" + batch;
  }

  static int partition(String key, int partitions) {
    Matcher parts = KEY.matcher(key);
    long turn =
        parts.matches()
            ? parts.group(1).hashCode() + Long.parseLong(parts.group(2))
            : key.hashCode();
    return Math.floorMod(turn, partitions);
  }

  @Override
  public int partition(
      String topic,
      Object key,
      byte @Nullable [] keyBytes,
      Object value,
      byte[] valueBytes,
      Cluster cluster) {
    return partition(
        keyBytes == null ? "" : new String(keyBytes, UTF_8),
        cluster.partitionsForTopic(topic).size());
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
