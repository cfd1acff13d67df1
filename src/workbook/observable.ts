/** A value that React can follow with useSyncExternalStore. */
export class Observable<State> {
  private readonly watchers = new Set<() => void>();

  constructor(private state: State) {}

  readonly get = (): State => this.state;

  readonly subscribe = (watcher: () => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  protected set(state: State): void {
    this.state = state;
    for (const watcher of this.watchers) watcher();
  }
}
