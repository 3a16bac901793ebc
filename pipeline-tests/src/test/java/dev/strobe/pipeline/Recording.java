package dev.strobe.pipeline;

import dev.strobe.engine.Scenario;
import dev.strobe.engine.steps.Advanced;
import dev.strobe.engine.steps.Analysed;
import dev.strobe.engine.steps.Batch;
import dev.strobe.engine.steps.Chunk;
import dev.strobe.engine.steps.Ends;
import dev.strobe.engine.steps.Steps;
import dev.strobe.messages.event.ChunksEvent;
import dev.strobe.messages.event.EventCodec;
import dev.strobe.messages.event.PackedChunks;
import dev.strobe.messages.event.PackedResults;
import dev.strobe.messages.event.PackedScenario;
import dev.strobe.messages.event.PipelineEvent;
import dev.strobe.messages.event.ProgressEvent;
import dev.strobe.messages.event.ResultsEvent;
import dev.strobe.messages.event.Topic;
import dev.strobe.messages.event.WorkItem;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The output events of one scenario, and the CPU time of a warm worker that computed them.
 *
 * @param cpuSeconds of computing, encoding and compressing them, on one thread
 */
record Recording(
    Scenario scenario,
    int batchSize,
    List<ResultsEvent> results,
    List<ChunksEvent> chunks,
    double cpuSeconds) {
  private static final String ID = "0".repeat(20);

  /** Repeats it until it gets no faster, since a slow worker would flatter the pipeline. */
  static Recording of(String text) {
    Scenario scenario = Scenario.parse(text);
    var steps = new Steps(scenario.toJson());
    Recording best = record(scenario, steps);
    for (int idle = 0; idle < 2; ) {
      Recording next = record(scenario, steps);
      idle = next.cpuSeconds() < 0.9 * best.cpuSeconds() ? 0 : idle + 1;
      best = next.cpuSeconds() < best.cpuSeconds() ? next : best;
    }
    return best;
  }

  private static Recording record(Scenario scenario, Steps steps) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    int size = steps.batchSize();
    var results = new ArrayList<ResultsEvent>();
    var chunks = new ArrayList<ChunksEvent>();
    for (long first = 0; first < scenario.points(); first += size) {
      int count = (int) Math.min(size, scenario.points() - first);
      var cause =
          new WorkItem(
              ID,
              new PackedScenario(""),
              first / size,
              first,
              0,
              null,
              first,
              count,
              0,
              0,
              new byte[0],
              null,
              null);
      for (Optional<Batch> rest = Optional.of(steps.batch(first, count)); rest.isPresent(); ) {
        Advanced advanced = steps.advance(rest.get());
        chunks.addAll(ChunksEvent.of(cause, advanced.chunks()));
        for (Ends ends : advanced.ends()) {
          for (Optional<Ends> open = Optional.of(ends); open.isPresent(); ) {
            Analysed analysed = steps.analyse(open.get());
            results.addAll(ResultsEvent.of(cause, analysed.results()));
            open = analysed.continuation();
          }
        }
        rest = advanced.continuation();
      }
    }
    results.forEach(event -> EventCodec.write(event.pack()));
    chunks.forEach(event -> EventCodec.write(event.pack()));
    return new Recording(
        scenario,
        size,
        results,
        chunks,
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
  }

  /** The compressed size of the output. */
  long bytes() {
    return results.stream().mapToLong(event -> event.pack().frame().length).sum()
        + chunks.stream()
            .flatMap(event -> event.pack().pieces().stream())
            .mapToLong(piece -> piece.frame().length)
            .sum();
  }

  /**
   * Sends the events as those of a sweep that is so many times as long, with a worker's heartbeats.
   */
  void send(String id, int copies, boolean packed, BiConsumer<Topic, PipelineEvent> to) {
    List<PackedResults> packedResults =
        packed ? results.stream().map(ResultsEvent::pack).toList() : List.of();
    List<PackedChunks> packedChunks =
        packed ? chunks.stream().map(ChunksEvent::pack).toList() : List.of();
    long turn = 0;
    for (long shift = 0; shift < copies * scenario.points(); shift += scenario.points()) {
      long by = shift;
      for (int i = 0; i < results.size(); i++, turn++) {
        ResultsEvent event = results.get(i);
        to.accept(
            Topic.RESULTS,
            packed
                ? new PackedResults(
                    id,
                    turn,
                    by + event.first(),
                    event.count(),
                    event.failed(),
                    event.trajectoryRows(),
                    packedResults.get(i).frame())
                : new ResultsEvent(
                    id,
                    turn,
                    by + event.first(),
                    event.count(),
                    event.failed(),
                    event.trajectoryRows(),
                    event.lines()));
      }
      for (int i = 0; i < chunks.size(); i++, turn++) {
        to.accept(
            Topic.TRAJECTORIES,
            packed
                ? new PackedChunks(
                    id,
                    turn,
                    packedChunks.get(i).pieces().stream()
                        .map(
                            piece ->
                                new PackedChunks.Piece(
                                    by + piece.point(),
                                    piece.firstRow(),
                                    piece.rows(),
                                    piece.frame()))
                        .toList())
                : new ChunksEvent(
                    id,
                    turn,
                    chunks.get(i).chunks().stream()
                        .map(
                            chunk ->
                                new Chunk(
                                    by + chunk.point(),
                                    chunk.firstRow(),
                                    chunk.rows(),
                                    chunk.csv()))
                        .toList()));
      }
    }
    // The most that there can be: two a second from each of a thousand workers of one thread.
    for (int beat = 0; beat < 2 * cpuSeconds * copies; beat++) {
      to.accept(
          Topic.PROGRESS,
          new ProgressEvent(id, beat % 1000, "beat/" + beat, beat / 1000.0, 0, null));
    }
  }
}
