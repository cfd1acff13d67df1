import { Link } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";

interface Props {
  readonly name: string;
  /** Made, and so solved, only while it is open. Without one, the name is plain text. */
  readonly answer: ReactNode;
  /** What the name stands in. The answer comes after that. */
  readonly children: (name: ReactNode, isOpen: boolean) => ReactNode;
}

/** A name that opens its answer on a click. */
export function Askable({ name, answer, children }: Props): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const link = (
    <Link as="span" aria-expanded={isOpen} style={{ font: "inherit" }} onClick={() => setOpen(!isOpen)}>
      {name}
    </Link>
  );
  return (
    <>
      {children(answer ? link : name, isOpen)}
      {isOpen && answer}
    </>
  );
}
