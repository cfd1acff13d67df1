// Opening a workbook or a .csv file, by the button or by dropping it on the page.
import { causeOf } from "../../workbook/errors";
import { askerOf } from "./ask-worker";
import type { OpenedFile } from "./xlsx-workbook";

function convert(file: File): Promise<OpenedFile> {
  const worker = new Worker(/* webpackChunkName: "open-file" */ new URL("./file-worker", import.meta.url));
  return askerOf<File>(worker)<OpenedFile>(file).finally(() => worker.terminate());
}

/** `offer` is called only for a file that has been read whole. */
export function listenForFiles(
  input: HTMLInputElement,
  say: (text: string) => void,
  offer: (opened: OpenedFile) => Promise<void>,
): void {
  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      say("");
      await offer(await convert(file));
    } catch (error) {
      say(`${file.name} could not be opened. ${causeOf(error)}`);
    }
  }

  input.addEventListener("change", () => {
    void open(input.files?.[0]);
    input.value = "";
  });
  // The grid has its own ideas about what is dropped on it.
  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void open(event.dataTransfer.files[0]);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}
