// The two ways in which work ends without an answer, at whatever depth it has reached.

export class OutOfTime extends Error {}

export class NumericalTrouble extends Error {
  constructor(readonly reason: "no proof" | "highs not loaded" = "no proof") {
    super(reason);
  }
}

/** The clock of the work in hand, and the steps that the work has taken since any clock was last read. */
let running: Clock | undefined;
let unwatched = 0;

/** Some milliseconds' worth. */
const STEPS_BETWEEN_LOOKS = 2_000_000;

/**
 * For loops too deep to be handed a clock, which take seconds on a large dense model. A step is about one
 * multiplication. Throws OutOfTime, though never in a small piece of work.
 */
export function spend(steps: number): void {
  if ((unwatched += steps) > STEPS_BETWEEN_LOOKS) running?.check();
}

export class Clock {
  private deadline: number;

  constructor(seconds: number) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  /** Runs synchronous `work` with this as the clock that `spend` looks at. */
  during<Result>(work: () => Result): Result {
    const outer = running;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    running = this;
    unwatched = 0;
    try {
      return work();
    } finally {
      running = outer;
    }
  }

  /** The time spent waiting does not count. */
  async pausedFor<Result>(waiting: Promise<Result>): Promise<Result> {
    const from = performance.now();
    const result = await waiting;
    this.deadline += performance.now() - from;
    return result;
  }

  secondsLeft(): number {
    unwatched = 0;
    return (this.deadline - performance.now()) / 1000;
  }

  /** The seconds left. Throws OutOfTime if there are none. */
  check(): number {
    const left = this.secondsLeft();
    if (left <= 0) throw new OutOfTime();
    return left;
  }
}
