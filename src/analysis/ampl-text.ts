// The two AMPL files that are the same for every model.

/** Stays within GNU MathProg, which takes the first objective. */
export const MODEL_FILE = `# lfp.mod: the best ratio (c.x + alpha) / (d.x + beta) under linear constraints.
set VARIABLES;
set WHOLE within VARIABLES;
set CONSTRAINTS;
set ENTRIES within {CONSTRAINTS, VARIABLES};

param goal;  # 1 for max, -1 for min
param c {VARIABLES};
param d {VARIABLES};
param alpha;
param beta;
param A {ENTRIES};
param relation {CONSTRAINTS} symbolic;
param b {CONSTRAINTS};
param lower {VARIABLES} default -Infinity;
param upper {VARIABLES} default Infinity;

# The run file sets these two.
param lambda default 0;
param sign default 1;  # -1 if the denominator is never positive

var x {j in VARIABLES} >= lower[j], <= upper[j];
var steps {WHOLE} integer;
var N;
var D;

maximize F: goal * sign * (N - lambda * D);
minimize Lowest_D: D;
maximize Highest_D: D;

subject to Numerator: N = sum {j in VARIABLES} c[j] * x[j] + alpha;
subject to Denominator: D = sum {j in VARIABLES} d[j] * x[j] + beta;
subject to Whole {j in WHOLE}: x[j] = steps[j];
subject to At_most {i in CONSTRAINTS: relation[i] = '<='}: sum {(i, j) in ENTRIES} A[i, j] * x[j] <= b[i];
subject to At_least {i in CONSTRAINTS: relation[i] = '>='}: sum {(i, j) in ENTRIES} A[i, j] * x[j] >= b[i];
subject to Exactly {i in CONSTRAINTS: relation[i] = '='}: sum {(i, j) in ENTRIES} A[i, j] * x[j] = b[i];`;

export const RUN_FILE = `# lfp.run: Dinkelbach's algorithm. This file has not been run in AMPL itself.
model lfp.mod;
data lfp.dat;
option solver highs;
param tolerance default 1e-9;
param lowest;
param highest;
param size;

# The denominator must keep one sign.
objective Lowest_D;
solve;
if solve_result = 'infeasible' then { print 'Infeasible'; exit; }
let lowest := if solve_result = 'solved' then D else -Infinity;
objective Highest_D;
solve;
let highest := if solve_result = 'solved' then D else Infinity;
if lowest < -tolerance and highest > tolerance then { print 'Denominator changes sign'; exit; }
if lowest >= -tolerance and highest <= tolerance then { print 'Denominator is zero'; exit; }
let sign := if highest > tolerance then 1 else -1;

# Start at x = 0 only if it is feasible and has a ratio. Otherwise start at any plan that has one.
subject to Has_ratio: sign * D >= min(1, (if sign = 1 then highest else -lowest));
if sign * beta > 0
  and (forall {j in VARIABLES} (lower[j] <= 0 and upper[j] >= 0))
  and (forall {i in CONSTRAINTS} ((relation[i] = '>=' or b[i] >= 0) and (relation[i] = '<=' or b[i] <= 0)))
then { let {j in VARIABLES} x[j] := 0; let N := alpha; let D := beta; }
else {
  if sign = 1 then { objective Lowest_D; } else { objective Highest_D; }
  solve;
}
drop Has_ratio;

param best {VARIABLES};
objective F;
for {k in 1..100} {
  let {j in VARIABLES} best[j] := x[j];
  let lambda := N / D;
  solve;
  if solve_result <> 'solved' then { print 'This LP has no optimum: the plans are not bounded.'; exit; }
  printf 'Iteration %d: lambda = %.12g, F = %.12g\\n', k, lambda, N - lambda * D;
  let size := abs(alpha) + abs(lambda * beta) + sum {j in VARIABLES} (abs(c[j]) + abs(lambda * d[j])) * abs(x[j]);
  # Stop when F = 0.
  if F <= tolerance * size then { printf 'Optimal: ratio = %.12g\\n', lambda; display best; exit; }
  if sign * D <= 0 then { print 'Unbounded'; exit; }
}
print 'Iteration limit';`;
