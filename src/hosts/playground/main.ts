import "./custom-functions";
import "../../functions/functions";
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import "@univerjs/preset-sheets-data-validation/lib/index.css";
import dropDownEnglish from "@univerjs/preset-sheets-data-validation/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import "@univerjs/preset-sheets-filter/lib/index.css";
import filterEnglish from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import "@univerjs/preset-sheets-sort/lib/index.css";
import sortEnglish from "@univerjs/preset-sheets-sort/locales/en-US";
import {
  CommandType,
  createUniver,
  type FUniver,
  IUndoRedoService,
  type IWorkbookData,
  LocaleType,
  mergeLocales,
  type Univer,
} from "@univerjs/presets";
import type { Decimal } from "../../model/cells/number-text";
import { start } from "../../taskpane/start";
import { readStoredSettings, SETTINGS_KEY } from "../../inspect/settings/stored-settings";
import { causeOf } from "../../workbook/errors";
import { copySpilledCells } from "./copying-spills";
import { showErrorsIn } from "./error-bar";
import { openingSheets } from "./examples";
import { keepArraysFixed } from "./fixed-arrays";
import { DISMISS, noticeIn } from "./notice";
import { showNumbers } from "./number-display";
import { readEnteredNumbers } from "./number-entry";
import type { FunctionMetadata } from "./office-function";
import { listenForFiles } from "./open-file";
import { registerFunctions } from "./register-functions";
import { offerToSave } from "./save-file";
import { forgetWorkbooks, loadPrevious, loadWorkbook, Saver } from "./saved-workbook";
import { settledGrid } from "./settled-grid";
import { keepHeadingsOnTop } from "./sorting";
import { addSpillOperator } from "./spill-operator";
import { endTabRunOnLeaving } from "./tab-and-enter";
import { undoFromPane } from "./undo-keys";
import { emptySheetFor, fillSheet } from "./univer-sheet";
import { univerWorkbook } from "./univer-workbook";
import type { OpenedFile } from "./xlsx-workbook";

const element = (id: string): HTMLElement => document.getElementById(id)!;
const darkness = matchMedia("(prefers-color-scheme: dark)");
const [complain, hint] = [noticeIn(element("notice"), "error"), noticeIn(element("notice"), "hint")];

function createGrid(): ReturnType<typeof createUniver> {
  addSpillOperator();
  keepArraysFixed();
  element("sheet").replaceChildren();
  return createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(english, dropDownEnglish, filterEnglish, sortEnglish) },
    darkMode: darkness.matches,
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
      UniverSheetsDataValidationPreset({ showEditOnDropdown: false }),
      UniverSheetsFilterPreset(),
      UniverSheetsSortPreset(),
    ],
  });
}

function openExamples(univer: Univer, api: FUniver): void {
  const drafts = openingSheets();
  const sheets = Object.fromEntries(
    drafts.map((draft, at) => [`sheet-${at}`, { id: `sheet-${at}`, ...emptySheetFor(draft) }]),
  );
  const workbook = api.createWorkbook({
    id: "playground",
    name: "LFP playground",
    locale: LocaleType.EN_US,
    sheetOrder: Object.keys(sheets),
    sheets,
  });
  for (const draft of drafts) fillSheet(api, workbook, draft);
  // Otherwise Undo would take the examples apart.
  univer.__getInjector().get(IUndoRedoService).clearUndoRedo(workbook.getId());
}

/** Has the grid read and write numbers with the decimal mark in Settings. Gives a function that looks at it again. */
function followDecimal(univer: Univer, api: FUniver): () => void {
  let decimal: Decimal = "point";
  readEnteredNumbers(univer, api, () => decimal, hint);
  const redraw = showNumbers(univer, api, () => decimal);
  const lookAgain = (): void => {
    const stored: string | undefined = api.getActiveWorkbook()!.getCustomMetadata()?.[SETTINGS_KEY];
    decimal = (stored === undefined ? undefined : readStoredSettings(stored).settings?.decimal) ?? "point";
    redraw();
  };
  lookAgain();
  return lookAgain;
}

const saver = new Saver((state, isSaving = true) => {
  element("saved").textContent = state;
  element("saved").classList.toggle("warning", !isSaving);
});

/** What the page keeps through a reload, as its entry in the browser's history. */
interface Arrival {
  readonly sheetId?: string;
  /** Said once. */
  readonly note?: string;
}

function reloadWith(arrival: Arrival): void {
  history.replaceState(arrival, "");
  location.reload();
}

function arrive(api: FUniver): void {
  const { sheetId = "", note = "" }: Arrival = history.state ?? {};
  const workbook = api.getActiveWorkbook()!;
  const sheet = workbook.getSheetBySheetId(sheetId);
  if (sheet && !sheet.isSheetHidden()) sheet.activate();
  if (note) hint(note, DISMISS);
  const remember = (): void => history.replaceState({ sheetId: workbook.getActiveSheet().getSheetId() }, "");
  remember();
  workbook.getWorkbook().activeSheet$.subscribe(remember);
}

/** Undefined until the grid has started. */
let onShow: (() => IWorkbookData) | undefined;
const previous = loadPrevious();

async function startOver(): Promise<void> {
  const also = (await previous) ? ", and the previous one," : "";
  if (!confirm(`Discard this workbook${also} and go back to the examples?`)) return;
  saver.stop("Starting over…");
  await forgetWorkbooks().finally(() => reloadWith({}));
}

/** The page starts afresh with another saved workbook. */
async function replaceWith(workbook: IWorkbookData, arrival: Arrival): Promise<void> {
  await saver.replace(workbook, onShow?.());
  reloadWith(arrival);
}

async function offerToOpen({ workbook, first, note }: OpenedFile): Promise<void> {
  const older = await previous;
  const lost = older ? ` The one before it, ${older.name}, will be discarded.` : "";
  const question = `Open ${workbook.name} in place of this workbook? "Previous workbook" brings this one back.${lost} The file itself is not changed.`;
  if (confirm(question)) await replaceWith(workbook, { sheetId: first, note });
}

async function offerPrevious(): Promise<void> {
  const workbook = await previous;
  if (!workbook) return;
  const button = Object.assign(element("previous"), {
    hidden: false,
    title: `Swap this workbook for ${workbook.name}`,
  });
  // Another tab may have changed it since.
  const swap = async (): Promise<void> => replaceWith((await loadPrevious()) ?? workbook, {});
  button.addEventListener("click", () => void swap().catch((error: unknown) => complain(causeOf(error))));
}

async function open(): Promise<void> {
  const { functions }: { functions: FunctionMetadata[] } = await (await fetch("functions.json")).json();
  // A workbook that cannot be opened is left where it is, not overwritten.
  const saved = await loadWorkbook().catch((error: unknown) => saver.stop(`Not saving. ${causeOf(error)}`));
  const { univer, univerAPI } = createGrid();
  // Univer gives a workbook Chinese names for its months, unless it has a locale of its own.
  if (saved) univerAPI.createWorkbook({ ...saved, locale: LocaleType.EN_US });
  else openExamples(univer, univerAPI);
  const snapshot = (onShow = () => univerAPI.getActiveWorkbook()!.save());
  arrive(univerAPI);
  endTabRunOnLeaving(univerAPI);
  keepHeadingsOnTop(univer, univerAPI);
  copySpilledCells(univer);
  undoFromPane(univer);
  const calls = registerFunctions(univer, univerAPI, functions);
  showErrorsIn(element("errors"), univerAPI, calls);
  darkness.addEventListener("change", () => univerAPI.toggleDarkMode(darkness.matches));
  const noteChange = (): void => saver.noteChange(snapshot);
  univerAPI.addEvent(univerAPI.Event.CommandExecuted, ({ id, type, options }) => {
    // Results are worked out again on opening, so they are no reason to save.
    const isResult = options?.onlyLocal || /^(doc\.|formula\.mutation\.(?!.*defined-name))/.test(id);
    if (type !== CommandType.MUTATION || isResult) return;
    noteChange();
    // An offer is about the cells as they were, and a complaint is old news once work goes on.
    if (element("notice").querySelector("button") && !id.includes("auto-height")) hint("");
  });

  const lookAtDecimal = followDecimal(univer, univerAPI);
  const workbook = univerWorkbook(univer, univerAPI, calls, () => {
    noteChange();
    lookAtDecimal();
  });
  start(workbook, { firstView: "result", isDark: () => darkness.matches }, element("pane"));
  const saveFile = async (): Promise<void> => {
    await univerAPI.getActiveWorkbook()!.endEditingAsync(true);
    const ids = functions.map(({ id }) => id);
    await offerToSave(element("saving") as HTMLDialogElement, ids, (signal) =>
      settledGrid(univer, univerAPI, calls, signal),
    );
  };
  Object.assign(element("save"), { disabled: false }).addEventListener("click", () => void saveFile());
  // For scripts: the browser tests, the benchmark and the console.
  Object.assign(globalThis, { univerAPI, lfpWorkbook: workbook });
}

element("open").addEventListener("click", () => element("file").click());
listenForFiles(element("file") as HTMLInputElement, complain, offerToOpen);
void offerPrevious();
element("start-over").addEventListener("click", () => void startOver());
open().catch((error: unknown) => (element("errors").textContent = `The playground could not start: ${String(error)}`));
