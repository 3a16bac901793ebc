package dev.strobe.messages.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strobe.engine.scenario.Fault;
import dev.strobe.engine.scenario.sweep.TableRows;
import dev.strobe.engine.steps.Chunk;
import dev.strobe.engine.steps.ResultLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventCodecTest {
  private static final String ID = "0123456789abcdef0123";
  private static final WorkItem CAUSE =
      new WorkItem(ID, new PackedScenario(""), 3, 0, 0, "", 0, 1, 0, 0, new byte[0], null, null);
  private static final ResultsEvent ONE_RESULT =
      ResultsEvent.of(CAUSE, List.of(new ResultLine(0, false, 0, "{\"point\":0}"))).get(0);
  private static final int RECORD_LIMIT = (1 << 20) - 2048;

  @Test
  void resultsKeepEveryByteOfTheirNumbersAndText() {
    List<String> lines =
        List.of(
            "{\"point\":7,\"x\":1.0E-320,\"y\":-0.0}",
            "{\"point\":8, \"λ\":\"a\\n},{𝛼\",\"z\":[{}]}");
    ResultsEvent sent =
        ResultsEvent.of(
                CAUSE,
                List.of(
                    new ResultLine(7, false, 2, lines.get(0)),
                    new ResultLine(8, true, 3, lines.get(1))))
            .get(0);

    ResultsEvent read = EventCodec.read(EventCodec.write(sent), ResultsEvent.class);

    assertThat(new String(read.lines(), UTF_8)).isEqualTo(String.join("\n", lines) + "\n");
    assertThat(read)
        .usingRecursiveComparison()
        .isEqualTo(new ResultsEvent(ID, 3, 7, 2, 1, 5, sent.lines()));
  }

  @Test
  void resultsAndChunksOfAnySizeAreCutIntoEventsThatFitARecord() {
    var random = new Random(1);
    var results = new ArrayList<ResultLine>();
    var chunks = new ArrayList<Chunk>();
    for (int point = 0; point < 60; point++) {
      int size = 1 + random.nextInt(random.nextBoolean() ? 100 : 255_000);
      results.add(new ResultLine(point, false, 0, "{\"a\":\"" + "λ".repeat(size) + "\"}"));
      chunks.add(new Chunk(point, 0, size, "\n".repeat(size)));
    }

    assertThat(ResultsEvent.of(CAUSE, results))
        .allMatch(event -> EventCodec.write(event).length < RECORD_LIMIT)
        .flatMap(
            event ->
                LongStream.range(event.first(), event.first() + event.count()).boxed().toList())
        .isEqualTo(LongStream.range(0, 60).boxed().toList());
    assertThat(ChunksEvent.of(CAUSE, chunks))
        .allMatch(event -> EventCodec.write(event).length < RECORD_LIMIT)
        .flatMap(ChunksEvent::chunks)
        .isEqualTo(chunks);
  }

  @Test
  void aStateOfAnySizeFitsItsRecordsBesideTheLargestScenarioAndRows() {
    var random = new Random(2);
    byte[] text = new byte[256 << 10];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) (' ' + random.nextInt(95));
    }
    var definition = new PackedScenario(Base64.getEncoder().encodeToString(Zstandard.pack(text)));

    var rows = new TableRows(200_000, 1, 1, 0, new byte[(32 << 10) + 8]);

    for (int size : List.of(512 << 10, (512 << 10) + 1, 17 << 20)) {
      byte[] state = new byte[size];
      random.nextBytes(state);
      List<byte[]> records =
          new WorkItem(ID, definition, 0, 0, 0, "a build", 0, 1, 0, 0, state, rows, null)
              .asSent().stream().map(EventCodec::write).toList();

      assertThat(records).allMatch(record -> record.length < RECORD_LIMIT);
      WorkItem read =
          WorkItem.joined(
              records.stream().map(one -> EventCodec.read(one, WorkItem.class)).toList());
      assertThat(Arrays.equals(read.state(), state)).isTrue();
    }
  }

  @Test
  void aResultTooLongForARecordGoesInPartsOfWhichTheLastHoldsItAbridged() {
    byte[] noise = new byte[2 << 20];
    new Random(4).nextBytes(noise);
    String line =
        "{\"point\":7,\"long\":[\"%s\"],\"short\":{\"x\":1.5},\"wide\":\"%s\"}"
            .formatted(Base64.getEncoder().encodeToString(noise), "λ".repeat(149_000));
    ResultsEvent whole = ResultsEvent.of(CAUSE, List.of(new ResultLine(7, false, 5, line))).get(0);

    for (boolean packs : List.of(false, true)) {
      List<byte[]> records = whole.asSent(packs).stream().map(EventCodec::write).toList();
      List<ResultPart> parts =
          records.stream()
              .map(one -> (ResultPart) EventCodec.read(one, ReceivedResults.class))
              .toList();

      assertThat(records).allMatch(record -> record.length < RECORD_LIMIT);
      assertThat(Part.join(parts.stream().map(one -> one.part().bytes()).toList()))
          .isEqualTo(whole.lines());
      assertThat(parts.stream().mapToLong(ResultPart::trajectoryRows).sum()).isEqualTo(5);
      assertThat(parts.stream().flatMap(one -> one.results().stream()))
          .singleElement()
          .matches(result -> result.at("/short/x").asDouble() == 1.5 && result.has("wide"))
          .matches(result -> result.at("/long/error").asText().contains("Join the parts"));
    }
  }

  @Test
  void aLongResultThatPacksIntoARecordNeedsNoParts() {
    String line = "{\"a\":\"" + "ab".repeat(1 << 20) + "\"}";

    assertThat(
            ResultsEvent.of(CAUSE, List.of(new ResultLine(0, false, 0, line))).get(0).asSent(true))
        .singleElement()
        .isInstanceOf(PackedResults.class);
  }

  @Test
  void fieldsOfALaterReleaseArePassedOver() {
    String json =
        "{\"new\":{\"version\":9},\"scenario\":\""
            + ID
            + "\",\"state\":\"cancelled\",\"version\":1}";

    assertThat(EventCodec.read(json.getBytes(UTF_8), StatusEvent.class))
        .isEqualTo(StatusEvent.cancelled(ID));
  }

  @Test
  void aDamagedEventIsReadOrUnreadableAndNothingElse() {
    var random = new Random(3);
    List<PipelineEvent> events =
        List.of(
            CAUSE,
            new DemandEvent(
                ID,
                new StatusEvent.Plan(
                    new PackedScenario("AA=="), 4, new TableRows(3, 1, 1, 0, new byte[24])),
                0,
                8,
                0,
                ""),
            new ProgressEvent(ID, 1, "step", 0.5, 2, null),
            StatusEvent.rejected(ID, "key", List.of(new Fault("run", 1, "wrong"))),
            new ChunksEvent(ID, 0, List.of(new Chunk(0, 0, 1, "0,0,,1\n"))),
            new ChunksEvent(ID, 0, List.of(new Chunk(0, 0, 1, "0,0,,1\n"))).pack(),
            ONE_RESULT.pack(),
            ONE_RESULT);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      PipelineEvent event = events.get(i % events.size());
      byte[] bytes = EventCodec.write(event);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      try {
        assertThat(EventCodec.read(bytes, event.getClass()).scenario()).hasSize(20);
      } catch (UnreadableException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(10_000, 19_999);
  }

  @Test
  void consecutiveBatchesGoToDifferentPartitions() {
    assertThat(
            LongStream.range(5, 17)
                .map(batch -> BatchPartitioner.partition(BatchPartitioner.key(ID, batch), 12))
                .distinct())
        .hasSize(12);
  }

  @Test
  void outputReachesPersistenceInTheSameFormWhetherItWasSentPackedOrAsJson() {
    var chunks =
        new ChunksEvent(
            ID, 3, List.of(new Chunk(4, 0, 1, "4,0,,1\n"), new Chunk(5, 7, 1, "5,2,λ,1\n")));

    for (PipelineEvent sent : List.of(ONE_RESULT, ONE_RESULT.pack())) {
      assertThat(EventCodec.read(EventCodec.write(sent), PackedResults.class))
          .usingRecursiveComparison()
          .isEqualTo(ONE_RESULT.pack());
    }
    for (PipelineEvent sent : List.of(chunks, chunks.pack())) {
      assertThat(EventCodec.read(EventCodec.write(sent), PackedChunks.class))
          .usingRecursiveComparison()
          .isEqualTo(chunks.pack());
    }
  }

  @Test
  void failuresHaveOneIdOnlyIfTheyHaveOneReason() {
    assertThat(
            Stream.of("one", "another", "one")
                .map(reason -> StatusEvent.failed(ID, reason).position())
                .distinct())
        .hasSize(2);
    assertThat(
            Stream.of("one", "another", "one")
                .map(message -> List.of(new Fault("run", 1, message)))
                .map(faults -> StatusEvent.rejected(ID, null, faults).position())
                .distinct())
        .hasSize(2);
  }

  @Test
  void keysThatAreNoPlainTextStayApart() {
    String longer = "k".repeat(2000);
    assertThat(
            Stream.of(
                    new byte[] {-1},
                    new byte[] {-2},
                    new byte[] {0},
                    new byte[] {'?'},
                    (longer + 1).getBytes(UTF_8),
                    (longer + 2).getBytes(UTF_8))
                .map(key -> new Submission(key, new byte[0]).keyText()))
        .doesNotHaveDuplicates()
        .allMatch(text -> text.matches("[ -~]{1,200}"));
    assertThat(new Submission("Äpfel".getBytes(UTF_8), new byte[0]).keyText()).isEqualTo("Äpfel");
  }
}
