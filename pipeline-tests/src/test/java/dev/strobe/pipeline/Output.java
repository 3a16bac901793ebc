package dev.strobe.pipeline;

/** The contents of results.jsonl and trajectory.csv. */
record Output(String results, String trajectory) {
  /** What the engine gives in process, which every run through a pipeline must equal. */
  static Output of(String text) throws Exception {
    Scenario scenario = Scenario.parse(text);
    var results = new StringBuilder();
    var trajectory = new StringBuilder("point,t,event," + String.join(",", scenario.species()) + "\n");
    scenario.run(
        Runtime.getRuntime().availableProcessors(),
        new Scenario.Listener() {
          @Override
          public void trajectory(String rows) {
            trajectory.append(rows);
          }

          @Override
          public void result(Result result) {
            results.append(result.json()).append('\n');
          }

          @Override
          public void progress(double fraction) {}
        });
    return new Output(results.toString(), trajectory.toString());
  }

  /** Short, since the files may have millions of characters. */
  @Override
  public String toString() {
    return "%d results (hash %x) and %d rows (hash %x)"
        .formatted(results.lines().count(), results.hashCode(), trajectory.lines().count(), trajectory.hashCode());
  }
}
