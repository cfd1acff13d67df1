// Exact fractions, for references that share no arithmetic with the product.

const abs = (a) => (a < 0n ? -a : a);

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export class Q {
  constructor(top, bottom = 1n) {
    const divisor = gcd(abs(top), abs(bottom)) * (bottom < 0n ? -1n : 1n);
    this.top = top / divisor;
    this.bottom = bottom / divisor;
  }

  /** The decimal that a user would type for this number. */
  static of(number) {
    const [digits, exponent] = number.toExponential().split("e");
    const places = (digits.split(".")[1] ?? "").length - Number(exponent);
    const top = BigInt(digits.replace(".", ""));
    return places >= 0 ? new Q(top, 10n ** BigInt(places)) : new Q(top * 10n ** BigInt(-places));
  }

  plus(other) {
    return new Q(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other) {
    return this.plus(other.negated());
  }

  times(other) {
    return new Q(this.top * other.top, this.bottom * other.bottom);
  }

  over(other) {
    return new Q(this.top * other.bottom, this.bottom * other.top);
  }

  negated() {
    return new Q(-this.top, this.bottom);
  }

  get sign() {
    return this.top > 0n ? 1 : this.top < 0n ? -1 : 0;
  }

  compare(other) {
    return this.minus(other).sign;
  }

  toNumber() {
    const shift = Math.max(0, 25 + String(this.bottom).length - String(this.top).length);
    return Number(`${(this.top * 10n ** BigInt(shift)) / this.bottom}e-${shift}`);
  }
}

export const ZERO = new Q(0n);
export const ONE = new Q(1n);
export const dot = (a, x) => a.reduce((sum, value, j) => sum.plus(value.times(x[j])), ZERO);
