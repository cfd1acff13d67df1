// The grid has no tables, charts, local formats or requests, and cannot calculate one sheet alone.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import { IUndoRedoService, type Univer } from "@univerjs/presets";
import type { CheckTools } from "../../workbook/check-tools";

export function univerCheckTools(univer: Univer, workbook: FWorkbook, onStored: () => void): CheckTools {
  return {
    facts: async () => ({ isExcel: false, details: { Platform: "Playground", Browser: navigator.userAgent } }),
    restriction: async () => (workbook.getWorkbookPermission().canEdit() ? undefined : "read-only"),
    async removeSheet(name) {
      const sheet = workbook.getSheetByName(name)!;
      for (const own of sheet.getDefinedNames()) own.delete();
      workbook.deleteSheet(sheet);
      // Otherwise Undo would bring the sheet back.
      univer.__getInjector().get(IUndoRedoService).clearUndoRedo(workbook.getId());
    },
    async removeStored(key) {
      const others = Object.entries(workbook.getCustomMetadata() ?? {}).filter(([each]) => each !== key);
      workbook.setCustomMetadata(Object.fromEntries(others));
      onStored();
    },
    async addNames(sheet, names) {
      for (const { name, formula } of names) workbook.getSheetByName(sheet)!.insertDefinedName(name, formula);
    },
  };
}
