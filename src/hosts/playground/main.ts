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
  LocaleType,
  mergeLocales,
  type Univer,
} from "@univerjs/presets";
import type { Decimal } from "../../model/cells/number-text";
import { start } from "../../taskpane/start";
import { readStoredSettings, SETTINGS_KEY } from "../../taskpane/stored-settings";
import { causeOf } from "../../workbook/errors";
import { showErrorsIn } from "./error-bar";
import { openingSheets } from "./examples";
import { showNumbers } from "./number-display";
import { readEnteredNumbers } from "./number-entry";
import type { FunctionMetadata } from "./office-function";
import { listenForFiles } from "./open-file";
import { registerFunctions } from "./register-functions";
import { forgetWorkbook, loadWorkbook, Saver } from "./saved-workbook";
import { addSpillOperator } from "./spill-operator";
import { emptySheetFor, fillSheet } from "./univer-sheet";
import { univerWorkbook } from "./univer-workbook";
import type { OpenedFile } from "./xlsx-workbook";

const element = (id: string): HTMLElement => document.getElementById(id)!;
const darkness = matchMedia("(prefers-color-scheme: dark)");

function createGrid(): ReturnType<typeof createUniver> {
  addSpillOperator();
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
  readEnteredNumbers(univer, api, () => decimal);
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

async function startOver(): Promise<void> {
  if (!confirm("Discard this workbook and go back to the examples?")) return;
  saver.stop("Starting over…");
  await forgetWorkbook().finally(() => location.reload());
}

/** The page starts afresh with the file as its saved workbook. */
async function replaceWith({ workbook, first }: OpenedFile): Promise<void> {
  await saver.replace(workbook);
  history.replaceState({ first }, "");
  location.reload();
}

async function open(): Promise<void> {
  const { functions }: { functions: FunctionMetadata[] } = await (await fetch("functions.json")).json();
  // A workbook that cannot be opened is left where it is, not overwritten.
  const saved = await loadWorkbook().catch((error: unknown) => saver.stop(`Not saving. ${causeOf(error)}`));
  const { univer, univerAPI } = createGrid();
  if (saved) univerAPI.createWorkbook(saved);
  else openExamples(univer, univerAPI);
  univerAPI
    .getActiveWorkbook()!
    .getSheetByName(history.state?.first ?? "")
    ?.activate();
  history.replaceState(null, "");
  const calls = registerFunctions(univer, univerAPI, functions);
  showErrorsIn(element("errors"), univerAPI, calls);
  darkness.addEventListener("change", () => univerAPI.toggleDarkMode(darkness.matches));
  const noteChange = (): void => saver.noteChange(() => univerAPI.getActiveWorkbook()!.save());
  univerAPI.addEvent(univerAPI.Event.CommandExecuted, ({ id, type, options }) => {
    // Results are worked out again on opening, so they are no reason to save.
    const isResult = options?.onlyLocal || /^(doc\.|formula\.mutation\.(?!.*defined-name))/.test(id);
    if (type === CommandType.MUTATION && !isResult) noteChange();
  });

  const lookAtDecimal = followDecimal(univer, univerAPI);
  const workbook = univerWorkbook(univer, univerAPI, calls, () => {
    noteChange();
    lookAtDecimal();
  });
  start(workbook, { firstView: "result", isDark: () => darkness.matches }, element("pane"));
  // For scripts: the browser tests, the benchmark and the console.
  Object.assign(globalThis, { univerAPI, lfpWorkbook: workbook });
}

element("open").addEventListener("click", () => element("file").click());
listenForFiles(element("file") as HTMLInputElement, (text) => (element("notice").textContent = text), replaceWith);
element("start-over").addEventListener("click", () => void startOver());
open().catch((error: unknown) => (element("errors").textContent = `The playground could not start: ${String(error)}`));
