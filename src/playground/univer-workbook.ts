import type { FUniver } from "@univerjs/presets";
import type { Workbook } from "../taskpane/workbook";
import type { CellCalls } from "./cell-calls";

export function univerWorkbook(api: FUniver, calls: CellCalls): Workbook {
  const workbook = api.getActiveWorkbook()!;
  return {
    readStored: async (key) => workbook.getCustomMetadata()?.[key],
    async writeStored(key, text) {
      workbook.setCustomMetadata({ ...workbook.getCustomMetadata(), [key]: text });
    },
    // Univer writes a point in every locale.
    readDecimal: async () => "point",
    async recalculate() {
      calls.dropAll();
      api.getFormula().executeCalculation();
    },
  };
}
