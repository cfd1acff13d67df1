import { groupBy } from "../../model/model";
import { type Area, addressOf, cellOf, contains, nameOf } from "../../workbook/area";
import type { CellEdit } from "../../workbook/draft";
import { causeOf } from "../../workbook/errors";
import { movedFormula } from "../../workbook/moved-formula";
import { Observable } from "../../workbook/observable";
import type { Workbook } from "../../workbook/workbook";
import { measureInFormat } from "../selection/measures";
import { labelsOf } from "./cell-label";
import { findCell, isOwn, lookAt } from "./slider-cell";
import { spanAround } from "./span";
import { readSliders, SLIDERS_KEY, type StoredSlider, writeSliders } from "./stored-sliders";

export interface Slider extends StoredSlider {
  /** Where the user has dragged it, until the cell has caught up. */
  readonly wanted?: number;
  /** True if no cell is surely its own, in which case it does not slide. */
  readonly isLost?: boolean;
  /** The cell that a lost slider offers to restore. */
  readonly likely?: Area;
  /** True if its cell held one of its numbers when last looked at. */
  readonly isSlid?: boolean;
  readonly failure?: string;
  /** True while it has changed since the workbook last stored it. */
  readonly isUnsaved?: boolean;
  /** Where the workbook still has it, if it has followed its cell since. */
  readonly storedAt?: Area;
}

/** A track has at most 200 stops, and Excel undoes 100 steps. */
const [LONGEST_TRAIL, MOST_REMOVED] = [250, 10];

function editBack({ original, formula, formulaAt, cell }: Slider, to: Area): CellEdit {
  const entry = formula ? { formula: movedFormula(formula, formulaAt ?? cell, to) } : original;
  return { row: to.row, column: to.column, entry };
}

/** The what-if sliders, which change the user's own cells. */
export class Sliders extends Observable<readonly Slider[]> {
  private queue: Promise<unknown> = Promise.resolve();
  private isLoaded = false;
  /** The name of the cell whose slider is being dragged. */
  private held?: string;
  private removed: readonly Slider[] = [];

  constructor(private readonly workbook: Workbook) {
    super([]);
  }

  /** Follows cells that have moved or been changed by other means, and notices a co-author's sliders. */
  readonly check = (): Promise<void> =>
    this.inTurn(async () => {
      await this.load();
      await this.bringBack();
      for (const slider of this.get()) await this.follow(slider);
      // A workbook that cannot be written to still shows its sliders.
      if (!this.held) await this.save().catch(() => undefined);
    });

  /** A slider for a cell, or the selected one, not yet added. Rejects with the reason if the cell cannot have one. */
  async propose(given?: Area): Promise<Slider> {
    const { workbook } = this;
    await this.inTurn(() => this.load());
    const cell = given ?? cellOf(await workbook.selection());
    const [{ values, formulas }, isSpilled, [label], formats] = await Promise.all([
      workbook.read(cell),
      workbook.isSpilled(cell),
      labelsOf(workbook, cell),
      workbook.numberFormats?.(cell),
    ]);
    const [original, formula] = [values[0][0], formulas[0][0] || undefined];
    if (this.find(cell)) throw new Error(`${nameOf(cell)} already has one.`);
    if (isSpilled || /\bLFP\./i.test(formula ?? ""))
      throw new Error(`${nameOf(cell)} is part of a formula's result. Select one of the numbers that go into it.`);
    if (typeof original !== "number")
      throw new Error(`${nameOf(cell)} does not hold a number. Select a cell that does.`);
    const isPercent = measureInFormat(formats?.[0][0] ?? "")?.kind === "percent";
    const [from, to] = spanAround(original, isPercent);
    return { cell, label, original, formula, written: original, trail: [], from, to, isPercent };
  }

  add(slider: Slider): Promise<void> {
    return this.inTurn(async () => {
      await this.load();
      // It is offered only once the workbook holds what Restore will need.
      await this.store([...this.without(slider.cell), slider]);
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
        if (isOwn(await lookAt(this.workbook, slider))) await this.write(slider, wanted);
        else this.update(cell, { isLost: true });
      } catch (error) {
        this.update(cell, { failure: `The workbook refused the change. ${causeOf(error)}` });
      }
      // A lost slider has no track, so no release will come.
      if (!isHeld || this.find(cell)?.isLost)
        await this.save().catch((error: unknown) =>
          this.update(cell, { failure: `The slider's position was not saved. ${causeOf(error)}` }),
        );
      if (this.find(cell)?.wanted === wanted) this.update(cell, { wanted: undefined });
    });
  }

  /** Puts back these sliders' numbers or formulas, in one step for each sheet. May give a sentence on what to check. */
  restore(cells: readonly Area[], { isRemoved = false } = {}): Promise<string | undefined> {
    return this.inTurn(async () => {
      const [own, missed]: Slider[][] = [[], []];
      for (const shown of cells.flatMap((cell) => this.find(cell) ?? [])) {
        const slider = await this.follow(shown);
        // A cell that is only likely is written to when the pane has shown it, and it is asked for alone.
        const isAgreed = cells.length === 1 && slider.likely && shown.likely && contains(slider.likely, shown.likely);
        (!slider.isLost || isAgreed ? own : missed).push(slider);
      }
      const placeOf = ({ likely, cell }: Slider): Area => likely ?? cell;
      const changed = own.filter(({ isLost, isSlid }) => isLost || isSlid);
      for (const [sheet, sliders] of groupBy(changed, (slider) => placeOf(slider).sheet))
        await this.workbook.writeCells(
          sheet,
          sliders.map((slider) => editBack(slider, placeOf(slider))),
        );
      for (const { cell, original } of own)
        this.update(cell, { written: original, failure: undefined, isUnsaved: true });
      const gone = own.filter(({ isLost }) => isRemoved || isLost);
      // The cells are right by now, and a slider that stays loses nothing.
      await (
        gone.length > 0
          ? this.drop(
              gone.map(({ cell }) => cell),
              true,
            )
          : this.save()
      ).catch(() => undefined);
      if (missed.length > 0)
        throw new Error(`${nameOf(missed[0].cell)} has been changed or moved since the slider set it.`);
      const moved = changed.find(
        (each) => each.formula && addressOf({ ...each.cell, ...each.formulaAt }) !== addressOf(placeOf(each)),
      );
      return (
        moved &&
        `${nameOf(placeOf(moved))} has moved since its formula was set aside, so check what the formula refers to.`
      );
    });
  }

  /** Leaves the cell as it is. */
  remove(cell: Area): Promise<void> {
    return this.inTurn(() => this.drop([cell], false));
  }

  private async drop(cells: readonly Area[], mayComeBack: boolean): Promise<void> {
    await this.load();
    const gone = cells.flatMap((cell) => this.find(cell) ?? []);
    const remembered = gone.filter(({ trail }) => mayComeBack && trail.length > 0);
    await this.store(
      this.get().filter((slider) => !gone.includes(slider)),
      [...this.removed, ...remembered.map((slider) => ({ ...slider, isRemoved: true }))].slice(-MOST_REMOVED),
    );
  }

  /** Ctrl+Z after Restore and remove puts a slider's number back in its cell. */
  private async bringBack(): Promise<void> {
    for (const slider of [...this.removed].reverse()) {
      const seen = await lookAt(this.workbook, slider);
      if (!isOwn(seen) || seen.holds !== "slid" || this.find(slider.cell)) continue;
      this.removed = this.removed.filter((each) => each !== slider);
      this.set([...this.get(), { ...slider, isRemoved: undefined, isUnsaved: true }]);
    }
  }

  /** Brings a slider to where its cell now is, and to what that now holds. */
  private async follow(slider: Slider): Promise<Slider> {
    const { cell, formula, formulaAt } = slider;
    const { own, likely } = await findCell(this.workbook, slider);
    const isMoved = !!own && nameOf(own.cell) !== nameOf(cell);
    if (!own || (isMoved && this.find(own.cell))) {
      this.update(cell, { isLost: true, likely });
      return this.find(cell)!;
    }
    this.update(cell, {
      cell: own.cell,
      written: typeof own.value === "number" && own.holds === "slid" ? own.value : slider.original,
      isSlid: own.holds === "slid",
      isLost: false,
      likely: undefined,
      ...(isMoved && {
        isUnsaved: true,
        storedAt: slider.storedAt ?? cell,
        formulaAt: formula && !own.formula ? (formulaAt ?? { row: cell.row, column: cell.column }) : undefined,
      }),
    });
    return this.find(own.cell)!;
  }

  private async write({ cell, trail }: Slider, value: number): Promise<void> {
    // A write that is reported to have failed may have happened.
    this.update(cell, {
      trail: [...trail.filter((each) => each !== value), value].slice(-LONGEST_TRAIL),
      isUnsaved: true,
    });
    await this.workbook.writeCell(cell, value);
    this.update(cell, { written: value });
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
    const ownOf = ({ cell }: Slider): Slider | undefined =>
      this.get().find((own) => contains(own.storedAt ?? own.cell, cell));
    const sliders = stored
      .filter(({ isRemoved }) => !isRemoved)
      .map((slider): Slider => {
        const own = ownOf(slider);
        return own?.isUnsaved
          ? own
          : { ...slider, wanted: own?.wanted, isLost: own?.isLost, likely: own?.likely, failure: own?.failure };
      });
    const added = this.get().filter((own) => own.isUnsaved && !sliders.includes(own));
    this.removed = stored.filter((slider) => slider.isRemoved && !added.includes(ownOf(slider)!));
    this.set([...sliders, ...added]);
    this.isLoaded = true;
  }

  private async store(sliders: readonly Slider[], removed = this.removed): Promise<void> {
    await this.workbook.writeStored(SLIDERS_KEY, writeSliders([...sliders, ...removed]));
    this.removed = removed;
    // A drag may have gone on meanwhile.
    this.set(
      sliders.map((each) => ({ ...each, wanted: this.find(each.cell)?.wanted, isUnsaved: false, storedAt: undefined })),
    );
  }

  private async save(): Promise<void> {
    if (!this.get().some(({ isUnsaved }) => isUnsaved)) return;
    await this.load();
    await this.store(this.get());
  }

  private inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(async () => {
      if (!this.isLoaded) await this.load();
      return action();
    });
    this.queue = done.catch(() => undefined);
    return done;
  }
}
