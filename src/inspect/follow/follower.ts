import type { Decimal } from "../../model/cells/number-text";
import { type Area, cellOf, overlap } from "../../workbook/area";
import { causeOf } from "../../workbook/errors";
import { callIn, mistakeIn } from "../../workbook/formula-calls";
import { Observable } from "../../workbook/observable";
import type { Change } from "../../workbook/workbook";
import { type ModelOffer, type OwnModel, OwnModels } from "../own-workbook/own-models";
import type { Services } from "../services";
import { areasOf, type Choice, choose, isInGrid, isInRules, readerAmong } from "../selection/choose";
import { isAmongFigures, readsSheet } from "./elsewhere";
import { callsOnEverySheet, type PlacedCall, type Scan, scanAround, seesAround } from "../selection/scan";
import { readSubject, type Subject } from "../selection/subject";

/** Lets the events of one edit, or of a held arrow key, arrive before anything is read. */
const SETTLE_MS = 60;

export interface Following {
  /** The same object for as long as nothing that bears on the answer has changed. */
  readonly subject?: Subject;
  /** True from the moment a cell changes until it has been read. */
  readonly isStale: boolean;
  /** Where the subject was traced from the user's formulas. */
  readonly own?: OwnModel;
  /** In place of a subject. */
  readonly offer?: ModelOffer;
  readonly isManual?: boolean;
  readonly decimal?: Decimal;
  readonly failure?: string;
}

function fingerprint(subject: Subject | undefined): unknown {
  if (subject?.kind === "list") return { ...subject, problem: undefined, model: undefined, places: undefined };
  return subject?.kind === "model" ? { ...subject, table: subject.table.model.names } : subject;
}

/** Keeps track of the model under the selection. When the selection is on none, it stays with the last. */
export class Follower extends Observable<Following> {
  private isRunning = false;
  private isReading = false;
  /** Counts events, so that a reading that one has overtaken is thrown away. */
  private events = 0;
  private listening?: Promise<() => void>;
  private readonly scans = new Map<string, Scan>();
  private everyCall?: readonly PlacedCall[];
  private own?: OwnModels;
  private lastRead?: { readonly choice: string; readonly subject?: Subject; readonly key: string };
  private anchor?: Area;
  private key?: string;

  constructor(private readonly services: Pick<Services, "workbook" | "store" | "solve" | "trace">) {
    super({ isStale: true });
  }

  /** Follows until the function it returns is called. */
  start(): () => void {
    this.isRunning = true;
    this.notice("cells");
    const stopSettings = this.services.store.subscribe(() => this.notice("cells"));
    return () => {
      this.isRunning = false;
      this.events++;
      this.key = undefined;
      stopSettings();
      this.listening?.then((stop) => stop()).catch(() => undefined);
      this.listening = undefined;
      this.set({ isStale: true });
    };
  }

  /** Reads and solves again, even if nothing has changed. */
  readonly refresh = (): void => {
    this.key = undefined;
    this.notice("cells");
  };

  /** Reads again without withdrawing the figures, for a change that has no event, such as a sheet's new name. */
  readonly recheck = (): void => {
    this.forget();
    this.notice("selection");
  };

  private forget(): void {
    this.scans.clear();
    this.everyCall = this.lastRead = this.own = undefined;
  }

  private notice(change: Change): void {
    this.events++;
    if (change === "cells") {
      this.forget();
      if (!this.get().isStale) this.set({ ...this.get(), isStale: true });
    }
    if (!this.isReading) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.isReading = true;
    for (let seen = -1; this.isRunning && seen !== this.events;) {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      // Half-calculated cells are a model that nobody made, and its solve would hold up the right one.
      await this.services.workbook.untilCalculated?.();
      if (!this.isRunning) break;
      seen = this.events;
      const [state, key] = await this.look().catch((error: unknown): [Following, undefined] => [
        { isStale: false, failure: causeOf(error) },
        undefined,
      ]);
      if (seen !== this.events) continue;
      this.set(key !== undefined && key === this.key ? { ...state, subject: this.get().subject } : state);
      this.key = key;
    }
    this.isReading = false;
  }

  private async look(): Promise<[Following, string]> {
    const { workbook, store, solve, trace } = this.services;
    const own = (this.own ??= new OwnModels(workbook, trace));
    const seen = this.events;
    // Without its events the pane would go on showing old figures, so failing to listen fails the reading.
    this.listening ??= workbook.watch((change) => this.notice(change));
    await this.listening.catch((error: unknown) => {
      this.listening = undefined;
      throw error;
    });
    const [selection, { settings }, isManual] = await Promise.all([
      workbook.selection(),
      store.load(),
      workbook.isCalculationManual(),
    ]);
    const chooseAt = async (area: Area): Promise<Choice | undefined> =>
      (await own.choiceOn(area.sheet)) ?? (await this.chooseAt(area)) ?? own.choiceFor(area.sheet);
    const scan = await this.scanAt(selection);
    const formula = scan.formulas[selection.row - scan.area.row]?.[selection.column - scan.area.column];
    const mistake = formula && !callIn(formula, selection.sheet) && mistakeIn(formula);
    if (mistake) {
      const area = cellOf(selection);
      const subject: Subject = { kind: "unreadable", area, problems: [{ text: mistake, area, isFatal: true }] };
      return [{ subject, isStale: false, decimal: settings.decimal }, JSON.stringify(subject)];
    }
    let choice = await chooseAt(selection);
    let offer = choice ? undefined : await own.offerAt(selection);
    if (choice) this.anchor = selection;
    else if (this.anchor && (await workbook.sheetNames()).includes(this.anchor.sheet)) {
      choice = await chooseAt(this.anchor);
    }
    // Beside figures that the last model does not read, its answer would pass for theirs.
    if (this.anchor !== selection && isAmongFigures(scan, selection)) {
      const read = areasOf(choice?.call.args ?? []);
      const other = read.some((area) => overlap(area, selection)) ? undefined : await this.readerOf(cellOf(selection));
      if (other) [choice, offer, this.anchor] = [other, undefined, other.cell];
      else if (choice && !(await readsSheet(workbook, [this.anchor!, ...read], selection.sheet)))
        choice = this.anchor = undefined;
    }
    // A formula on a sheet that the last model reads is one of its inputs.
    if (offer && (offer.saved || !areasOf(choice?.call.args ?? []).some(({ sheet }) => sheet === selection.sheet))) {
      return [{ offer, isStale: false, decimal: settings.decimal }, ""];
    }
    // Moving about within one model does not read its cells again.
    const chosen = JSON.stringify(choice ?? null);
    let read = this.lastRead;
    if (read?.choice !== chosen) {
      const subject = choice && (await readSubject(choice, { workbook, solve, settings }));
      read = { choice: chosen, subject, key: JSON.stringify([fingerprint(subject), settings]) };
      if (seen === this.events) this.lastRead = read;
    }
    const { subject } = read;
    return [
      {
        subject,
        own: subject && (await own.modelAt(subject.area)),
        isStale: false,
        isManual,
        decimal: settings.decimal,
      },
      read.key,
    ];
  }

  private async scanAt(selection: Area): Promise<Scan> {
    const seen = this.events;
    const known = this.scans.get(selection.sheet);
    const scan = known && seesAround(known, selection, 0) ? known : await scanAround(this.services.workbook, selection);
    if (seen === this.events) this.scans.set(selection.sheet, scan);
    return scan;
  }

  private async chooseAt(selection: Area): Promise<Choice | undefined> {
    const scan = await this.scanAt(selection);
    const corner = cellOf(selection);
    // These rules, or this grid, are for a formula on another sheet.
    const isForAnother = (isInRules(scan, corner) || isInGrid(scan, corner)) && !readerAmong(scan.calls, corner);
    return (isForAnother && (await this.readerOf(corner))) || choose(scan, selection);
  }

  private async readerOf(cell: Area): Promise<Choice | undefined> {
    const seen = this.events;
    const calls = this.everyCall ?? (await callsOnEverySheet(this.services.workbook, cell));
    if (seen === this.events) this.everyCall = calls;
    const reader = readerAmong(calls, cell);
    return reader && { call: reader, cell: reader.cell };
  }
}
