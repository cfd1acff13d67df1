// Univer selects the rows that it inserts, and Excel does not. On a sheet that is not on show, that also moves the
// editor of the one that is, so that the next entry lands far from the outlined cell.
import { IEditorBridgeService, SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import { ICommandService, type Univer } from "@univerjs/presets";

export function keepingSelection(univer: Univer, write: () => unknown): void {
  const injector = univer.__getInjector();
  const commands = injector.get(ICommandService);
  const run = commands.syncExecuteCommand;
  let isSkipped = false;
  // Cancelling the step, which Univer allows, would fail the whole command.
  commands.syncExecuteCommand = ((id, ...rest) =>
    id === SetSelectionsOperation.id ? (isSkipped = true) : run.call(commands, id, ...rest)) as typeof run;
  try {
    write();
  } finally {
    commands.syncExecuteCommand = run;
  }
  if (!isSkipped) return;
  // Another cell may have moved under the selection, and the formula bar has to show that one.
  const editor = injector.get(IEditorBridgeService);
  if (!editor.isVisible().visible) editor.refreshEditCellState();
}
