import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { useStyles } from "./styles";

const useOwnStyles = makeStyles({
  summary: { ...typographyStyles.body1Strong, cursor: "pointer", padding: `${tokens.spacingVerticalXXS} 0` },
  quiet: { ...typographyStyles.caption1, color: tokens.colorBrandForegroundLink },
  body: { paddingTop: tokens.spacingVerticalS },
});

interface Props {
  readonly title: string;
  /** For detail within a section, which should not look like a heading. */
  readonly isQuiet?: boolean;
  readonly children: ReactNode;
}

/** Its content is made, and so solved, only while it is open. */
export function Fold({ title, isQuiet, children }: Props): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={mergeClasses(own.summary, isQuiet && own.quiet)}>{title}</summary>
      {isOpen && (
        <div className={own.body}>
          <div className={styles.stack}>{children}</div>
        </div>
      )}
    </details>
  );
}
