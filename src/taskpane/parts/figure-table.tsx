import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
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
});

interface Props {
  readonly headings: readonly string[];
  /** Each starts with its name. */
  readonly rows: readonly (readonly string[])[];
  /** How many are shown to begin with. */
  readonly first?: number;
}

export function FigureTable({ headings, rows, first }: Props): ReactElement {
  const styles = useStyles();
  return (
    <LongList items={rows} first={first}>
      {(shown) => (
        <table className={styles.table}>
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
              <tr key={row}>
                <th scope="row">{name}</th>
                {cells.map((cell, at) => (
                  <td key={at}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </LongList>
  );
}
