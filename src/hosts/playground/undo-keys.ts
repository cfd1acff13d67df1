// Univer hears its keys only while the grid has the focus, which a slider or a button in the pane takes away.
import { ICommandService, RedoCommand, UndoCommand, type Univer } from "@univerjs/presets";

/** These have an Undo of their own. */
const TEXT_BOX = "textarea, input:not([type=range], [type=checkbox], [type=radio])";

export function undoFromPane(univer: Univer): void {
  const commands = univer.__getInjector().get(ICommandService);
  addEventListener("keydown", (event) => {
    const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const key = event.key?.toLowerCase();
    if (!(ctrlKey || metaKey) || altKey || (key !== "z" && key !== "y") || !(target instanceof Element)) return;
    // A button that has done its job may be gone, which leaves the focus with the page.
    if (!(target.closest("#pane") || target === document.body) || target.matches(TEXT_BOX)) return;
    event.preventDefault();
    void commands.executeCommand((key === "y" || shiftKey ? RedoCommand : UndoCommand).id);
  });
}
