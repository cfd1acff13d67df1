// One action in the pane may take several writes. All that it writes before the next press of a key or a button is one Undo.
import { IUndoRedoService, type Univer } from "@univerjs/presets";

/** Gives a function through which to make each write. */
export function undoByAction(univer: Univer, workbookId: string): (write: () => unknown) => void {
  const history = univer.__getInjector().get(IUndoRedoService);
  let presses = 0;
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => presses++, { capture: true });
  return (write) => {
    const group = history.beginUndoRedoGroup(workbookId, `action ${presses}`, "append");
    try {
      write();
    } finally {
      group.dispose();
    }
  };
}
