// The line above the grid that says what became of a file or a paste.

export interface Offer {
  readonly label: string;
  readonly run: () => void;
}

export type Say = (text: string, offer?: Offer) => void;

export function noticeIn(bar: HTMLElement, kind: "error" | "hint"): Say {
  return (text, offer) => {
    bar.className = kind;
    bar.textContent = text;
    if (!offer) return;
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: offer.label });
    button.addEventListener("click", () => {
      bar.textContent = "";
      offer.run();
    });
    bar.append(" ", button);
  };
}
