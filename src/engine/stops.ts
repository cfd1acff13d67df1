// The two ways in which work ends without an answer, at whatever depth it has reached.

export class OutOfTime extends Error {}

export class NumericalTrouble extends Error {
  constructor(readonly reason: "no proof" | "highs not loaded" = "no proof") {
    super(reason);
  }
}

export class Clock {
  private readonly deadline: number;

  constructor(seconds: number) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** The seconds left. Throws OutOfTime if there are none. */
  check(): number {
    const left = this.secondsLeft();
    if (left <= 0) throw new OutOfTime();
    return left;
  }
}
