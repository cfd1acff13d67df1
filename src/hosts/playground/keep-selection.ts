// Univer goes to the sheet that it adds and the rows that it inserts. Going back is not enough: an entry in progress has
// been cut short by then, and the editor left on another cell than the outlined one. So those steps are skipped.
import {
  IEditorBridgeService,
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type Univer } from "@univerjs/presets";

const MOVES = [SetSelectionsOperation.id, SetWorksheetActiveOperation.id];

export function keepingSelection(univer: Univer, write: () => unknown): void {
  const injector = univer.__getInjector();
  const commands = injector.get(ICommandService);
  const { executeCommand, syncExecuteCommand } = commands;
  let isSkipped = false;
  // Cancelling a step, which Univer allows, would fail the whole command.
  commands.syncExecuteCommand = ((id, ...rest) =>
    MOVES.includes(id)
      ? (isSkipped = true)
      : syncExecuteCommand.call(commands, id, ...rest)) as typeof syncExecuteCommand;
  commands.executeCommand = ((id, ...rest) =>
    MOVES.includes(id) ? Promise.resolve(true) : executeCommand.call(commands, id, ...rest)) as typeof executeCommand;
  try {
    write();
  } finally {
    Object.assign(commands, { executeCommand, syncExecuteCommand });
  }
  if (!isSkipped) return;
  // Another cell may have moved under the selection, and the formula bar has to show that one.
  const editor = injector.get(IEditorBridgeService);
  if (!editor.isVisible().visible) editor.refreshEditCellState();
}
