/** Items by rising key, where usually only the least is wanted. They are put in order only if a second one is. */
export class KeyHeap {
  private readonly items: Int32Array;
  private readonly keys: Float64Array;
  private count = 0;
  private taken = 0;
  private least = 0;

  constructor(room: number) {
    [this.items, this.keys] = [new Int32Array(room), new Float64Array(room)];
  }

  clear(): void {
    this.count = this.taken = this.least = 0;
  }

  /** Only before the first is taken. */
  add(item: number, key: number): void {
    if (key < this.keys[this.least]) this.least = this.count;
    this.items[this.count] = item;
    this.keys[this.count++] = key;
  }

  /** −1 if there is none. */
  takeLeast(): number {
    const { items, keys } = this;
    if (this.count === 0) return -1;
    if (this.taken === 1) for (let at = (this.count >> 1) - 1; at >= 0; at--) this.sink(at);
    const at = this.taken++ === 0 ? this.least : 0;
    const item = items[at];
    items[at] = items[--this.count];
    keys[at] = keys[this.count];
    if (this.taken > 1) this.sink(0);
    return item;
  }

  private sink(from: number): void {
    const { items, keys, count } = this;
    const item = items[from];
    const key = keys[from];
    let at = from;
    for (let child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
      if (child + 1 < count && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
    }
    items[at] = item;
    keys[at] = key;
  }
}
