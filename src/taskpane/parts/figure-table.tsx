import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { ShownTable } from "../../inspect/figures";
import { Askable } from "./askable";
import { LongList } from "./long-list";

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: `${tokens.spacingVerticalXS} 0`,
      borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
      fontWeight: tokens.fontWeightRegular,
      textAlign: "right",
      verticalAlign: "top",
    },
    "& td, & th + th": { paddingLeft: tokens.spacingHorizontalS, overflowWrap: "break-word" },
    "& th:first-child": { textAlign: "left" },
    "& thead th": { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  },
  answer: { "&& > td": { textAlign: "left", paddingLeft: 0 } },
  grid: { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  scrolled: { overflowX: "auto" },
});

interface Props extends ShownTable {
  /** How many are shown to begin with. */
  readonly first?: number;
  /** A grid may have more columns than fit, so it is set small, and scrolls. */
  readonly isGrid?: boolean;
  /** What a click on a row's name opens under it. */
  readonly answerAt?: (row: number) => ReactNode;
}

export function FigureTable({ headings, rows, first, isGrid, answerAt }: Props): ReactElement {
  const styles = useStyles();
  return (
    <LongList items={rows} first={first}>
      {(shown) => (
        <div className={mergeClasses(isGrid && styles.scrolled)} tabIndex={isGrid ? 0 : undefined}>
          <table className={mergeClasses(styles.table, isGrid && styles.grid)}>
            <thead>
              <tr>
                {headings.map((heading, at) => (
                  <th key={at} scope="col">
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(([name, ...cells], row) => (
                <Askable
                  key={`${row} ${name}`}
                  name={name}
                  answer={
                    answerAt && (
                      <tr className={styles.answer}>
                        <td colSpan={headings.length}>{answerAt(row)}</td>
                      </tr>
                    )
                  }
                >
                  {(link) => (
                    <tr>
                      <th scope="row">{link}</th>
                      {cells.map((cell, at) => (
                        <td key={at}>{cell}</td>
                      ))}
                    </tr>
                  )}
                </Askable>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </LongList>
  );
}
