import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { useStyles } from "./styles";

const useOwnStyles = makeStyles({
  summary: { ...typographyStyles.body1Strong, cursor: "pointer", padding: `${tokens.spacingVerticalXXS} 0` },
  body: { paddingTop: tokens.spacingVerticalS },
});

/** Its content is made, and so solved, only while it is open. */
export function Fold({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={own.summary}>{title}</summary>
      {isOpen && (
        <div className={own.body}>
          <div className={styles.stack}>{children}</div>
        </div>
      )}
    </details>
  );
}
