package dev.strobe.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strobe.messages.event.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Reads and writes a broker's topics as any other program would. */
record TopicClient(Map<String, Object> settings) {
  Admin admin() {
    return Admin.create(settings());
  }

  /** All that a topic holds now. */
  List<ConsumerRecord<byte[], byte[]>> read(Topic topic) {
    try (var consumer =
        new KafkaConsumer<>(settings(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic.address()).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      var records = new ArrayList<ConsumerRecord<byte[], byte[]>>();
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
      return records;
    }
  }

  List<ConsumerRecord<byte[], byte[]>> read(Topic topic, String scenario) {
    return read(topic).stream()
        .filter(record -> header(record, "ce_subject").equals(scenario))
        .toList();
  }

  /** The first status that has this value in this field, once there is one. */
  JsonNode awaitStatus(String field, String value) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                read(Topic.STATUS).stream()
                    .filter(TopicClient::isEvent)
                    .map(TopicClient::json)
                    .filter(status -> status.path(field).asText().equals(value))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  /** Each slice of unfinished work publishes its continuation, so an unchanged count means rest. */
  void awaitRest(Topic topic, String scenario) {
    var last = new AtomicInteger();
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(4))
        .pollDelay(Duration.ZERO)
        .until(() -> read(topic, scenario).size(), now -> last.getAndSet(now) == now);
  }

  void write(Topic topic, @Nullable String key, byte @Nullable [] value) throws Exception {
    write(
        List.of(
            new ProducerRecord<>(
                topic.address(), key == null ? null : key.getBytes(UTF_8), value)));
  }

  /** Sends records again, where they were, and without headers, which tells them from the first. */
  void repeat(List<ConsumerRecord<byte[], byte[]>> records) throws Exception {
    write(
        records.stream()
            .map(
                record ->
                    new ProducerRecord<>(
                        record.topic(), record.partition(), record.key(), record.value()))
            .toList());
  }

  void write(List<ProducerRecord<byte[], byte[]>> records) throws Exception {
    try (var producer =
        new KafkaProducer<>(settings(), new ByteArraySerializer(), new ByteArraySerializer())) {
      for (Future<?> sent : records.stream().map(producer::send).toList()) {
        sent.get();
      }
    }
  }

  /** Joins a group of workers and does no work, until it has partitions. */
  void idleAmong(String group, Topic topic) {
    var settings = new HashMap<>(this.settings);
    settings.putAll(
        Map.of(
            "group.id",
            group,
            "enable.auto.commit",
            false,
            "partition.assignment.strategy",
            "org.apache.kafka.clients.consumer.RoundRobinAssignor"));
    try (var idler =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      idler.subscribe(List.of(topic.address()));
      await()
          .pollInSameThread()
          .atMost(Duration.ofMinutes(2))
          .until(
              () -> {
                idler.poll(Duration.ofMillis(100));
                return !idler.assignment().isEmpty();
              });
    }
  }

  /** Whether a service sent it, and not a test. */
  static boolean isEvent(ConsumerRecord<byte[], byte[]> record) {
    return !header(record, "ce_id").isEmpty();
  }

  static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    var header = record.headers().lastHeader(name);
    return header == null ? "" : new String(header.value(), UTF_8);
  }

  static JsonNode json(ConsumerRecord<byte[], byte[]> record) {
    try {
      return RestClient.JSON.readTree(record.value());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
