package ag.oracle;

/** The bounds on one tree and its evaluation. They are counts, so that a run can be repeated. */
enum Effort {
  SMALL(16, 250, 250, 10_000, 192),
  PROJECT(60, 1500, 20, 300_000, 1024),
  /** A restart would parse the sample again, and whatever libraries it uses. */
  SAMPLE(0, 4000, 0, 3_000_000, 1024);

  /** The size of the largest random tree. */
  final int nodes;
  final int queries;
  final int restarts;
  /** Calls and turns of loops, in one query. */
  final int steps;
  /** Attributes under evaluation at one time. */
  final int depth;

  Effort(int nodes, int queries, int restarts, int steps, int depth) {
    this.nodes = nodes;
    this.queries = queries;
    this.restarts = restarts;
    this.steps = steps;
    this.depth = depth;
  }
}
