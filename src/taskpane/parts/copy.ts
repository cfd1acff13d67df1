/** Office on the web may deny an add-in the clipboard, and still let it copy a selection. A hidden box needs `reveal`. */
export async function copy(box: HTMLTextAreaElement, reveal?: () => void): Promise<void> {
  try {
    await navigator.clipboard.writeText(box.value);
  } catch {
    reveal?.();
    box.select();
    if (!document.execCommand("copy")) throw new Error("Its text is selected, so press Ctrl+C, or ⌘C on a Mac.");
  }
}
