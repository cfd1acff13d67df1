import { Link } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";

const FIRST = 10;
const MORE = 200;

interface Props<Item> {
  readonly items: readonly Item[];
  /** How many are shown to begin with. */
  readonly first?: number;
  readonly children: (shown: readonly Item[]) => ReactNode;
}

/** A model may have thousands of rows, so they are shown a few at a time. */
export function LongList<Item>({ items, first = FIRST, children }: Props<Item>): ReactElement {
  const [count, setCount] = useState(first);
  const left = items.length - count;
  return (
    <>
      {children(items.slice(0, count))}
      {left > 0 && (
        <Link onClick={() => setCount(count + MORE)}>
          {left > MORE ? `Show ${MORE} of ${left} more` : `Show ${left} more`}
        </Link>
      )}
    </>
  );
}
