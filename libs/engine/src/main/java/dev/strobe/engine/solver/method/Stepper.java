package dev.strobe.engine.solver.method;

import dev.strobe.engine.compile.Kernel;
import dev.strobe.engine.compile.Routine;
import dev.strobe.engine.compile.Sequence;

/**
 * A compiled step. It keeps no state, and no lane may read another. Lanes that are empty hold stale
 * numbers, and are stepped all the same.
 */
public interface Stepper {
  /**
   * Tries one step in every lane. It leaves the start in the previous plane, the end in the
   * proposed one, and the {@link Interpolant} of each stored species in {@link
   * RegimeEquations#polynomials}. Run again, it gives the same.
   */
  void propose(Workspace workspace);

  /** Accepts or rejects that step, as {@link StepAcceptance} does. */
  void judge(Workspace workspace);

  /**
   * Gives the state within an accepted step. The workspace has one lane, a copy of the one that
   * took the step, with the step's start in the current plane and in the offset. The state at the
   * offset in {@link Layout#stop} must be left in the proposed plane. A shorter step will do.
   */
  void denseOutput(Workspace workspace);

  /** That of the scheme, without the inputs around it. */
  default Stepper core() {
    return this;
  }

  /** A stepper that is all generated code. */
  record Generated(Kernel proposing, Kernel judging, Kernel shorter) implements Stepper {
    @Override
    public void propose(Workspace workspace) {
      workspace.run(proposing);
    }

    @Override
    public void judge(Workspace workspace) {
      workspace.run(judging);
    }

    @Override
    public void denseOutput(Workspace workspace) {
      workspace.run(shorter);
    }
  }

  /** What an input does around another stepper. */
  abstract class Around implements Stepper {
    protected final Stepper inner;

    protected Around(Stepper inner) {
      this.inner = inner;
    }

    /** Runs a routine before each step. */
    public static Stepper after(Routine routine, Stepper inner) {
      Kernel first = Sequence.of(routine);
      return new Around(inner) {
        @Override
        public void propose(Workspace workspace) {
          workspace.run(first);
          inner.propose(workspace);
        }
      };
    }

    @Override
    public void judge(Workspace workspace) {
      inner.judge(workspace);
    }

    @Override
    public final void denseOutput(Workspace workspace) {
      inner.denseOutput(workspace);
    }

    @Override
    public final Stepper core() {
      return inner.core();
    }
  }
}
