import type { ReactElement, ReactNode } from "react";
import { useStyles } from "./styles";

interface Props {
  readonly title: string;
  readonly hint?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, hint, children }: Props): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.stack} aria-label={title}>
      <div className={styles.tight}>
        <h2 className={styles.heading}>{title}</h2>
        {hint && <p className={styles.hint}>{hint}</p>}
      </div>
      {children}
    </section>
  );
}
