"""Checks of the paper's bounds, a few lemmas to a file. `rules/` checks instead that each step did what it should.

Most bounds are proven only under hypotheses, such as a very small ε. They are measured on every run, but a failure is
a fault only if the run meets those hypotheses. Where the paper has O(·) or Ω(·), the audit needs a number, so each
file derives its own from the proofs.

- `hierarchy`: the clusters and the cluster graph (section 4).
- `steps` and `partition`: the subgraphs that each clustering step leaves (section 6), and the finished ones.
- `potential` and `lightness`: the potential that the subgraphs release, and the weight that it pays for.
- `stretch` and `degree`: the spanner's other two guarantees.
"""
