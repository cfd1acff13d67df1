import { Checkbox, Input, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { nameKey } from "../../../model/cells/words";
import { useStyles } from "../../parts/styles";

const FEW = 12;
const MOST_SHOWN = 50;

const useOwnStyles = makeStyles({
  box: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    position: "relative",
    maxHeight: "180px",
    overflowY: "auto",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

interface Props {
  readonly label: string;
  readonly items: readonly string[];
  /** One that is no longer among the items is shown first, so that it can be unticked. */
  readonly ticked: readonly string[];
  readonly onChange: (ticked: string[]) => void;
}

export function TickList({ label, items, ticked, onChange }: Props): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const [search, setSearch] = useState("");
  const all = [...new Set([...ticked.filter((item) => !items.includes(item)), ...items])];
  const found = search ? all.filter((item) => nameKey(item).includes(nameKey(search))) : all;
  const shown = found.filter((item, at) => at < MOST_SHOWN || ticked.includes(item));
  const toggle = (item: string): void =>
    onChange(ticked.includes(item) ? ticked.filter((each) => each !== item) : [...ticked, item]);
  return (
    <div className={styles.tight} role="group" aria-label={label}>
      <span>{label}</span>
      {all.length > FEW && (
        <Input aria-label="Search" placeholder="Search" value={search} onChange={(_, data) => setSearch(data.value)} />
      )}
      <div className={own.box}>
        {shown.map((item) => (
          <Checkbox key={item} label={item} checked={ticked.includes(item)} onChange={() => toggle(item)} />
        ))}
      </div>
      {found.length > shown.length && <p className={styles.hint}>Search to find {found.length - shown.length} more.</p>}
    </div>
  );
}
