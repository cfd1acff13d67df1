// Every cell that stops a workbook being read: why, and what to write instead.
import { Fragment, type ReactElement } from "react";
import { byCause, type Obstacle } from "../../trace/obstacles";
import { addressOf, nameOf } from "../../workbook/area";
import { CellLink } from "../parts/cell-link";
import { LongList } from "../parts/long-list";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";

function Cause({ reason, cell, remedy, others }: ReturnType<typeof byCause>[number]): ReactElement {
  return (
    <>
      {reason} {cell && <CellLink area={cell}>{`Go to ${addressOf(cell)}`}</CellLink>}
      {others.length > 0 && (
        <div>
          The same goes for{" "}
          <LongList items={others}>
            {(shown) =>
              shown.map((each) => (
                <Fragment key={nameOf(each)}>
                  <CellLink area={each}>{each.sheet === cell?.sheet ? addressOf(each) : nameOf(each)}</CellLink>{" "}
                </Fragment>
              ))
            }
          </LongList>
        </div>
      )}
      {remedy && (
        <div>
          <strong>Instead:</strong> {remedy}
        </div>
      )}
    </>
  );
}

export function InTheWay({ title, obstacles }: { title: string; obstacles: readonly Obstacle[] }): ReactElement {
  const styles = useStyles();
  const causes = byCause(obstacles);
  return (
    <Message intent="error">
      <strong>{title}</strong> {obstacles.length > 1 && `${obstacles.length} things are in the way. `}
      {causes.length === 1 ? (
        <Cause {...causes[0]} />
      ) : (
        <LongList items={causes}>
          {(shown) => (
            <ul className={styles.list} style={{ overflowWrap: "anywhere" }}>
              {shown.map((each) => (
                <li key={each.reason}>
                  <Cause {...each} />
                </li>
              ))}
            </ul>
          )}
        </LongList>
      )}
    </Message>
  );
}
