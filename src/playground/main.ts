import "./custom-functions";
import "../functions/functions";
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import { start } from "../taskpane/start";
import { showErrorsIn } from "./error-bar";
import { exampleWorkbook } from "./examples";
import type { FunctionMetadata } from "./office-function";
import { registerFunctions } from "./register-functions";
import { addSpillOperator } from "./spill-operator";
import { univerWorkbook } from "./univer-workbook";

const element = (id: string): HTMLElement => document.getElementById(id)!;

async function open(): Promise<void> {
  const { functions }: { functions: FunctionMetadata[] } = await (await fetch("functions.json")).json();
  addSpillOperator();
  element("sheet").replaceChildren();
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  univerAPI.createWorkbook(exampleWorkbook());
  const calls = registerFunctions(univer, univerAPI, functions);
  showErrorsIn(element("errors"), univerAPI, calls);
  start(univerWorkbook(univerAPI, calls), element("pane"));
  // For scripts: the browser tests, the benchmark and the console.
  Object.assign(globalThis, { univerAPI });
}

open().catch((error: unknown) => (element("errors").textContent = `The playground could not start: ${String(error)}`));
