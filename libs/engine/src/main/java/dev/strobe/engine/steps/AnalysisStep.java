package dev.strobe.engine.steps;

import dev.strobe.engine.analysis.Point;
import dev.strobe.engine.analysis.Setting;
import dev.strobe.engine.analysis.registry.Analyses;
import dev.strobe.engine.expression.Interruption;
import dev.strobe.engine.replay.Packing;
import dev.strobe.engine.replay.ReplayLog;
import dev.strobe.engine.result.Answers;
import dev.strobe.engine.result.RunResult;
import dev.strobe.engine.scenario.read.Study;
import dev.strobe.engine.solver.state.State;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Turns the ends of runs into results, for one slice. Points go through the analyses in groups. If
 * the slice ends within one, the continuation carries that group's replay log.
 */
final class AnalysisStep {
  /** Characters of results after which a slice ends. */
  private static final int MOST_CHARACTERS = 8 << 20;

  /** Bytes of a replay log beyond which its group is halved. One point's log may have any size. */
  private static final int GROUP_LOG_BYTES = 4 << 20;

  private final Study study;
  private final RunResults runResults;
  private final Analyses analyses;
  private final long slice;
  private final int groupSize;

  AnalysisStep(Setting setting, Analyses analyses, long slice) {
    this.study = setting.study();
    this.runResults = new RunResults(setting);
    this.analyses = analyses;
    this.slice = slice;
    groupSize = analyses.isLaborious() ? 1 : setting.groupSize() * (study.run() == null ? 4 : 1);
  }

  /** The state of fresh ends. */
  static byte[] pack(List<EndState> endings) {
    return pack(endings, 0, new byte[0]);
  }

  /** A group size of 0 leaves it to the analysis step. */
  private static byte[] pack(List<EndState> endings, int groupSize, byte[] replay) {
    return Packing.pack(
        out -> {
          out.writeInt(groupSize);
          out.writeInt(endings.size());
          for (EndState ending : endings) {
            ending.write(out);
          }
          out.write(replay);
        });
  }

  /** The points of one slice that have no result yet. */
  private final class Work {
    final List<EndState> endings = new ArrayList<>();
    final Ends ends;
    final ReplayLog replay = new ReplayLog(slice);
    int size = groupSize;
    int done;

    Work(Ends ends) {
      this.ends = ends;
      Packing.unpack(
          ends.state(),
          in -> {
            int given = in.readInt();
            size = given > 0 ? given : size;
            for (int count = in.readInt(); count > 0; count--) {
              endings.add(EndState.read(in));
            }
            if (in.available() > 0) {
              replay.restore(in);
            }
          });
    }

    int next() {
      return Math.min(size, ends.count() - done);
    }

    long rows(int index) {
      return endings.isEmpty() ? 0 : endings.get(index).rows();
    }

    Ends rest(byte[] saved) {
      List<EndState> left = endings.subList(Math.min(done, endings.size()), endings.size());
      return new Ends(
          ends.first() + done, ends.count() - done, ends.slice() + 1, pack(left, size, saved));
    }
  }

  Analysed analyse(Ends ends) {
    Work work = new Work(ends);
    List<ResultLine> results = new ArrayList<>();
    long characters = 0;
    while (work.done < ends.count()) {
      if (work.replay.isSpent() || characters > MOST_CHARACTERS) {
        return new Analysed(results, Optional.of(work.rest(new byte[0])));
      }
      try {
        for (ResultLine result : analyseGroup(work)) {
          results.add(result);
          characters += result.json().length();
        }
        work.done += work.next();
        work.replay.clear();
      } catch (ReplayLog.Paused paused) {
        byte[] log = work.replay.save();
        if (log.length > GROUP_LOG_BYTES && work.next() > 1) {
          work.size = work.next() / 2;
          log = new byte[0];
        }
        return new Analysed(results, Optional.of(work.rest(log)));
      } catch (RuntimeException fault) {
        Interruption.check();
        // One point's fault must not take the others with it: find the point, and fail it alone.
        work.replay.clear();
        if (work.next() == 1) {
          long point = ends.first() + work.done;
          RunResult run =
              runResults.bare(
                  point,
                  "Strobe met a fault of its own in the analyses of this point. Please report it with the scenario: "
                      + fault.getMessage(),
                  null,
                  List.of());
          results.add(ResultLine.of(run, new Answers(), work.rows(work.done++)));
        }
        work.size = 1;
      }
    }
    return new Analysed(results, Optional.empty());
  }

  private List<ResultLine> analyseGroup(Work work) {
    List<RunResult> runs = new ArrayList<>();
    List<Point> points = new ArrayList<>();
    for (int k = work.done; k < work.done + work.next(); k++) {
      long point = work.ends.first() + k;
      EndState ending = work.endings.isEmpty() ? null : work.endings.get(k);
      runs.add(runResults.of(point, ending));
      if (ending == null || ending.failure() == null) {
        double[] initial = study.initial(point);
        points.add(
            new Point(
                study.parameters(point),
                initial,
                ending == null ? State.initial(initial) : ending.kept(),
                point));
      }
    }
    Iterator<Answers> answers =
        analyses
            .answer(points, runs.stream().filter(run -> !run.hasFailed()).toList(), work.replay)
            .iterator();
    List<ResultLine> lines = new ArrayList<>();
    for (RunResult run : runs) {
      lines.add(
          ResultLine.of(
              run,
              run.hasFailed() ? new Answers() : answers.next(),
              work.rows(work.done + lines.size())));
    }
    return lines;
  }
}
