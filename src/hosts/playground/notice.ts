// The line above the grid that says what became of a file or a paste.

export interface NoticeButton {
  readonly label: string;
  readonly run: () => void;
}

export type Say = (text: string, offer?: NoticeButton) => void;

export const DISMISS: NoticeButton = { label: "Dismiss", run: () => undefined };

export function noticeIn(bar: HTMLElement, kind: "error" | "hint"): Say {
  const dismissal = kind === "error" ? DISMISS : undefined;
  return (text, offer = dismissal) => {
    bar.className = kind;
    bar.textContent = text;
    if (!text || !offer) return;
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: offer.label });
    button.addEventListener("click", () => {
      bar.textContent = "";
      offer.run();
    });
    bar.append(" ", button);
  };
}
