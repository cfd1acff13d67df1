import { type Area, cellOf, contains, nameOf } from "../../workbook/area";
import { causeOf } from "../../workbook/errors";
import { Observable } from "../../workbook/observable";
import type { Workbook } from "../../workbook/workbook";
import { labelsOf } from "./cell-label";
import { spanAround } from "./span";
import { readSliders, SLIDERS_KEY, type StoredSlider, writeSliders } from "./stored-sliders";

export interface Slider extends StoredSlider {
  /** Where the user has dragged it, until the cell has caught up. */
  readonly wanted?: number;
  /** True if the cell is no longer as the slider left it, in which case it is never written to. */
  readonly isLost?: boolean;
  /** Where a sort or an inserted row has taken the number that a lost slider wrote. */
  readonly movedTo?: Area;
  readonly failure?: string;
  /** True while it has changed since the workbook last stored it. */
  readonly isUnsaved?: boolean;
}

/** How far a moved cell is looked for, and among how many cells with its number. */
const [MOST_ROWS, MOST_ALIKE] = [20_000, 20];

/** The what-if sliders, which change the user's own cells. */
export class Sliders extends Observable<readonly Slider[]> {
  private queue: Promise<unknown> = Promise.resolve();
  private isLoaded = false;
  /** The name of the cell whose slider is being dragged. */
  private held?: string;

  constructor(private readonly workbook: Workbook) {
    super([]);
  }

  /** Notices which cells have been changed by other means, and a co-author's sliders. */
  readonly check = (): Promise<void> =>
    this.inTurn(async () => {
      await this.load();
      for (const slider of this.get()) {
        const isLost = !(await this.stateOf(slider));
        this.update(slider.cell, { isLost, movedTo: isLost ? await this.whereMoved(slider) : undefined });
      }
    });

  /** A slider for a cell, or the selected one, not yet added. Rejects with the reason if the cell cannot have one. */
  async propose(given?: Area): Promise<Slider> {
    const { workbook } = this;
    await this.inTurn(() => this.load());
    const cell = given ?? cellOf(await workbook.selection());
    const [{ values, formulas }, isSpilled, [label]] = await Promise.all([
      workbook.read(cell),
      workbook.isSpilled(cell),
      labelsOf(workbook, cell),
    ]);
    const [original, formula] = [values[0][0], formulas[0][0] || undefined];
    if (this.find(cell)) throw new Error(`${nameOf(cell)} already has one.`);
    if (isSpilled || /\bLFP\./i.test(formula ?? ""))
      throw new Error(`${nameOf(cell)} is part of a formula's result. Select one of the numbers that go into it.`);
    if (typeof original !== "number")
      throw new Error(`${nameOf(cell)} does not hold a number. Select a cell that does.`);
    const [from, to] = spanAround(original);
    return { cell, label, original, formula, written: original, from, to };
  }

  add(slider: Slider): Promise<void> {
    return this.inTurn(async () => {
      await this.load();
      // It is offered only once the workbook holds what Restore will need.
      await this.workbook.writeStored(SLIDERS_KEY, writeSliders([...this.without(slider.cell), slider]));
      this.set([...this.without(slider.cell), slider]);
    });
  }

  setSpan(cell: Area, from: number, to: number): Promise<void> {
    return this.inTurn(() => {
      this.update(cell, { from, to, isUnsaved: true });
      return this.save();
    });
  }

  /** A drag begins, or a key goes down. Until `release`, each step writes the cell and saves nothing. */
  hold(cell: Area): void {
    this.held = nameOf(cell);
  }

  /** Grabbing one slider takes the focus from another, whose release must not end the new drag. */
  release(cell: Area): Promise<void> {
    if (this.held !== nameOf(cell)) return Promise.resolve();
    this.held = undefined;
    return this.inTurn(() => this.save());
  }

  /** Of the values that a drag passes while the workbook is busy, only the last is written. */
  slide(cell: Area, value: number): Promise<void> {
    const isHeld = this.held === nameOf(cell);
    this.update(cell, { wanted: value, failure: undefined });
    return this.inTurn(async () => {
      const slider = this.find(cell);
      if (slider?.wanted === undefined) return;
      const { wanted } = slider;
      try {
        if (await this.stateOf(slider)) await this.write(slider, wanted);
        else this.update(cell, { isLost: true });
        // A lost slider has no track, so no release will come.
        if (!isHeld || this.find(cell)?.isLost) await this.save();
      } catch (error) {
        this.update(cell, { failure: causeOf(error) });
      }
      if (this.find(cell)?.wanted === wanted) this.update(cell, { wanted: undefined });
    });
  }

  /** Puts back the cell's number or formula. One that has moved loses its slider. Rejects if it has been changed. */
  restore(cell: Area): Promise<void> {
    return this.inTurn(async () => {
      const slider = this.find(cell);
      if (!slider) return;
      const state = await this.stateOf(slider);
      this.update(cell, { isLost: !state });
      if (!state) {
        // Only a place that the pane has shown is written to.
        const movedTo = slider.movedTo && (await this.whereMoved(slider));
        if (!movedTo || !contains(movedTo, slider.movedTo!))
          throw new Error(`${nameOf(cell)} has been changed or moved since the slider set it.`);
        await this.workbook.writeCell(movedTo, slider.original);
        return this.drop(cell);
      }
      if (state === "slid")
        await this.workbook.writeCell(cell, slider.formula ? { formula: slider.formula } : slider.original);
      this.update(cell, { written: slider.original, failure: undefined, isUnsaved: true });
      await this.save();
    });
  }

  /** Leaves the cell as it is. */
  remove(cell: Area): Promise<void> {
    return this.inTurn(() => this.drop(cell));
  }

  private async drop(cell: Area): Promise<void> {
    await this.load();
    await this.workbook.writeStored(SLIDERS_KEY, writeSliders(this.without(cell)));
    this.set(this.without(cell));
  }

  /** The one cell in the slider's column with its labels and its number. A formula would mean something else there. */
  private async whereMoved(slider: Slider): Promise<Area | undefined> {
    const { cell, label, original, formula, written } = slider;
    if (formula || !label || written === original) return undefined;
    if (!(await this.workbook.sheetNames()).includes(cell.sheet)) return undefined;
    const used = await this.workbook.usedArea(cell.sheet);
    const { values } = await this.workbook.read({ ...cell, row: 0, rows: Math.min(used.row + used.rows, MOST_ROWS) });
    const alike = values.flatMap(([value], row) => (value === written ? [{ ...cell, row }] : []));
    if (alike.length > MOST_ALIKE) return undefined;
    const states = await Promise.all(alike.map((each) => this.stateOf({ ...slider, cell: each })));
    const found = alike.filter((_, at) => states[at]);
    return found.length === 1 ? found[0] : undefined;
  }

  private async write({ cell }: Slider, value: number): Promise<void> {
    await this.workbook.writeCell(cell, value);
    this.update(cell, { written: value, isUnsaved: true });
  }

  /** An inserted row or a sort puts another cell at the same address, which its labels give away. */
  private async stateOf({
    cell,
    label,
    original,
    formula = "",
    written,
  }: Slider): Promise<"original" | "slid" | undefined> {
    if (!(await this.workbook.sheetNames()).includes(cell.sheet)) return undefined;
    const [{ values, formulas }, labelsNow] = await Promise.all([
      this.workbook.read(cell),
      labelsOf(this.workbook, cell),
    ]);
    if (!labelsNow.includes(label)) return undefined;
    // A formula can come to spill after it was given a slider, and a number in its place would erase the rest.
    if (formulas[0][0] && (await this.workbook.isSpilled(cell))) return undefined;
    if (formulas[0][0] === formula && (formula || values[0][0] === original)) return "original";
    return !formulas[0][0] && values[0][0] === written ? "slid" : undefined;
  }

  private find(cell: Area): Slider | undefined {
    return this.get().find((slider) => contains(slider.cell, cell));
  }

  private without(cell: Area): Slider[] {
    return this.get().filter((slider) => !contains(slider.cell, cell));
  }

  private update(cell: Area, change: Partial<Slider>): void {
    this.set(this.get().map((slider) => (contains(slider.cell, cell) ? { ...slider, ...change } : slider)));
  }

  /** Takes the workbook's list, which a co-author may have changed, but for changes made here and not yet saved. */
  private async load(): Promise<void> {
    const stored = readSliders(await this.workbook.readStored(SLIDERS_KEY));
    const sliders = stored.map((slider): Slider => {
      const own = this.find(slider.cell);
      return own?.isUnsaved
        ? own
        : { ...slider, wanted: own?.wanted, isLost: own?.isLost, movedTo: own?.movedTo, failure: own?.failure };
    });
    this.set([...sliders, ...this.get().filter((own) => own.isUnsaved && !sliders.includes(own))]);
    this.isLoaded = true;
  }

  private async save(): Promise<void> {
    if (!this.get().some(({ isUnsaved }) => isUnsaved)) return;
    await this.load();
    await this.workbook.writeStored(SLIDERS_KEY, writeSliders(this.get()));
    this.set(this.get().map((slider) => ({ ...slider, isUnsaved: false })));
  }

  private inTurn(action: () => Promise<void>): Promise<void> {
    const done = this.queue.then(async () => {
      if (!this.isLoaded) await this.load();
      await action();
    });
    this.queue = done.catch(() => undefined);
    return done;
  }
}
