import { Link, makeStyles, mergeClasses, Spinner } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useFollowing } from "./following";
import { Message } from "./message";
import { useStyles } from "./styles";
import type { Answer } from "./use-answer";

type Frame = { opacity: number } | { visibility: "hidden" | "visible" };

/** A quick solve replaces its figures in place. A slow one must not leave the old ones up to be read. */
const afterAMoment = (from: Frame, to: Frame) => ({
  animationName: { from, to },
  animationDuration: "1ms",
  animationDelay: "350ms",
  animationFillMode: "both",
});

const useOwnStyles = makeStyles({
  frame: { position: "relative", minHeight: "24px" },
  stale: afterAMoment({ opacity: 0.45 }, { visibility: "hidden" }),
  waiting: { position: "absolute", top: 0, ...afterAMoment({ visibility: "hidden" }, { visibility: "visible" }) },
});

interface Props<Value> {
  readonly answer: Answer<Value>;
  readonly children: (value: Value, isStale: boolean) => ReactNode;
}

/** Every figure that the pane works out is shown through this, which withdraws it once its cells have changed. */
export function Answered<Value>({ answer, children }: Props<Value>): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const following = useFollowing();
  const isStale = answer.isStale || following.isStale;
  return (
    <div className={own.frame} aria-busy={isStale}>
      <div className={mergeClasses(styles.view, isStale && own.stale)}>
        {answer.failure !== undefined && (
          <Message intent="warning">
            {answer.failure}{" "}
            <Link inline onClick={following.refresh}>
              Try again
            </Link>
          </Message>
        )}
        {answer.value !== undefined && children(answer.value, isStale)}
      </div>
      {isStale && <Spinner className={own.waiting} size="tiny" label="Working it out" />}
    </div>
  );
}
