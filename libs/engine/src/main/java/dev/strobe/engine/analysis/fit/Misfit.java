package dev.strobe.engine.analysis.fit;

/** A measure of how badly the model's values match some cells, as a sum of squares. */
interface Misfit {
  /**
   * The sum is that of the squared residuals and a rest, which a small step does not change.
   *
   * @param weights by how much each residual falls as its fitted value rises
   */
  record Terms(double[] residuals, double[] weights, double rest) {
    double sum() {
      double sum = rest;
      for (double residual : residuals) {
        sum += residual * residual;
      }
      return sum;
    }
  }

  /** For the model's value in each cell. */
  Terms at(double[] fitted);
}
