// Univer keeps spilled cells apart from the sheet's own, and copies them as blanks. This wraps a private method of its clipboard.
import { FormulaDataModel, ISheetClipboardService, PREDEFINED_HOOK_NAME_PASTE } from "@univerjs/preset-sheets-core";
import {
  type ICellData,
  type IRange,
  IUniverInstanceService,
  type ObjectMatrix,
  type Univer,
  type Workbook,
} from "@univerjs/presets";

interface Spilled {
  readonly value: ICellData;
  /** True if the formula that fills it was copied with it. */
  readonly hasFormula: boolean;
}

interface Pasting {
  _pasteUSM(
    data: { cellMatrix?: ObjectMatrix<ICellData> },
    target: unknown,
    pasteType: string,
    source?: { copyType?: string; range: { rows: number[]; cols: number[] } },
  ): boolean;
}

const holds = (range: IRange, row: number, column: number): boolean =>
  row >= range.startRow && row <= range.endRow && column >= range.startColumn && column <= range.endColumn;

export function copySpilledCells(univer: Univer): void {
  const injector = univer.__getInjector();
  const clipboard = injector.get(ISheetClipboardService);
  const formulas = injector.get(FormulaDataModel);
  /** Of the latest copy. */
  let spilled = new Map<string, Spilled>();
  let cellAt: (row: number, column: number) => ICellData | undefined = () => undefined;

  clipboard.addClipboardHook({
    id: "lfp.spilled-cells",
    onBeforeCopy(unitId, sheetId, copied) {
      const sheet = injector.get(IUniverInstanceService).getUnit<Workbook>(unitId)!.getSheetBySheetId(sheetId)!;
      const values = formulas.getArrayFormulaCellData()[unitId]?.[sheetId];
      const spills = Object.values(formulas.getArrayFormulaRange()[unitId]?.[sheetId] ?? {}).flatMap((row) =>
        Object.values<IRange>(row),
      );
      spilled = new Map();
      cellAt = (row, column) => {
        const [own, value] = [sheet.getCellRaw(row, column), values?.[row]?.[column]];
        const spill = value && spills.find((each) => holds(each, row, column));
        if (!spill || own?.f || own?.si || (own?.v ?? own?.p ?? null) !== null) return undefined;
        const hasFormula = holds(copied, spill.startRow, spill.startColumn);
        spilled.set(`${row} ${column}`, { value: { v: value.v, t: value.t }, hasFormula });
        return { ...own, v: value.v, t: value.t, displayV: String(sheet.getCell(row, column)?.v ?? "") };
      };
    },
    getCellValueBySpecialMatrix: (row, column) => cellAt(row, column),
  });

  // A formula that is pasted spills again, and needs the room.
  const pasting = clipboard as unknown as Pasting;
  const paste = pasting._pasteUSM.bind(pasting);
  pasting._pasteUSM = (data, target, pasteType, source) => {
    const { rows = [], cols = [] } = source?.range ?? {};
    const isValues = pasteType === PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE;
    data.cellMatrix?.forValue((down, across, cell) => {
      // What is pasted over a larger area repeats.
      const from = spilled.get(`${rows[down % rows.length]} ${cols[across % cols.length]}`);
      if (!from) return;
      const isLeftEmpty = source?.copyType === "CUT" || (from.hasFormula && !isValues);
      data.cellMatrix!.setValue(down, across, { ...cell, ...(isLeftEmpty ? { v: null, t: null } : from.value) });
    });
    return paste(data, target, pasteType, source);
  };
}
