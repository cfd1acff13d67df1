// After a run of Tabs, Enter goes to the next row under where the run began. Univer remembers that place even after a
// click elsewhere, so that typing lands on the old row. Its memory is private, and is caught as the command asks for it.
import { MoveSelectionEnterAndTabCommand } from "@univerjs/preset-sheets-core";
import type { FUniver, IAccessor } from "@univerjs/presets";

const isTabMemory = (service: unknown): service is { dispose(): void } =>
  service instanceof Object && "getCurrentBySearch" in service;

export function endTabRunOnLeaving(api: FUniver): void {
  function cursor(): string {
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    return `${sheet.getSheetId()} ${sheet.getActiveCell()?.getA1Notation()}`;
  }

  let leftAt = "";
  const move = MoveSelectionEnterAndTabCommand.handler;
  MoveSelectionEnterAndTabCommand.handler = (accessor, ...rest) => {
    const hasLeft = cursor() !== leftAt;
    const get = (...wanted: Parameters<IAccessor["get"]>): unknown => {
      const service = accessor.get(...wanted);
      if (hasLeft && isTabMemory(service)) service.dispose();
      return service;
    };
    const result = move({ ...accessor, get } as IAccessor, ...rest);
    leftAt = cursor();
    return result;
  };
}
