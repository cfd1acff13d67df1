// The dialog that saves the workbook as a file. It is modal, so what it says and saves is what the grid holds.
import { causeOf } from "../../workbook/errors";
import type { AddIn } from "../xlsx/add-in-part";
import { askerOf } from "./ask-worker";
import type { GridState } from "./grid-data";
import type { SaveRequest } from "./save-worker";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

async function addInWith(functions: readonly string[]): Promise<AddIn> {
  const manifest = new DOMParser().parseFromString(await (await fetch("manifest.xml")).text(), "text/xml");
  const [id, version] = ["Id", "Version"].map((tag) => manifest.querySelector(`OfficeApp > ${tag}`)?.textContent);
  if (!id || !version) throw new Error("The site's manifest.xml could not be read.");
  return { id, version, functions };
}

function download(bytes: Uint8Array<ArrayBuffer>, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: XLSX_TYPE }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function offerToSave(
  dialog: HTMLDialogElement,
  functions: readonly string[],
  settle: (signal: AbortSignal) => Promise<GridState>,
): Promise<void> {
  const status = dialog.querySelector("[role=status]")!;
  const [whole, values] = dialog.querySelectorAll<HTMLButtonElement>("button[type=button]");
  function say(lines: readonly string[], kind: "" | "warning", canSave = false): void {
    status.replaceChildren(...lines.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
    status.className = kind;
    whole.disabled = values.disabled = !canSave;
  }
  const closed = new AbortController();
  const fail = (error: unknown): void => {
    if (!closed.signal.aborted) say([`The workbook could not be saved. ${causeOf(error)}`], "warning");
  };
  const worker = new Worker(/* webpackChunkName: "save-file" */ new URL("./save-worker", import.meta.url));
  const ask = askerOf<SaveRequest>(worker);
  closed.signal.onabort = () => worker.terminate();
  dialog.addEventListener("close", () => closed.abort(), { once: true });
  say(["Waiting for the formulas to finish…"], "");
  dialog.showModal();
  try {
    const addIn = await addInWith(functions);
    const grid = await settle(closed.signal);
    say(["Preparing the file…"], "");
    const losses = await ask<string[]>({ grid, addIn });
    const name = grid.workbook.name.replace(/\.(?:xls[xm]|csv|tsv|txt)$/i, "");
    async function save(wanted: SaveRequest, ending: string): Promise<void> {
      say(["Writing the file…"], "");
      download(await ask(wanted), `${name}${ending}.xlsx`);
      dialog.close();
    }
    // Another name than the opened file's, which may hold more.
    whole.onclick = () =>
      void save("workbook", losses.length > 0 && !name.endsWith(" (LFP)") ? " (LFP)" : "").catch(fail);
    values.onclick = () => void save("values", " (values only)").catch(fail);
    say(losses, "warning", true);
    whole.focus();
  } catch (error) {
    fail(error);
  }
}
