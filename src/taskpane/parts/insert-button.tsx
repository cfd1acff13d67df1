import { Button, type ButtonProps } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useServices } from "./use-services";
import { insert, type Insertion } from "../../inspect/sheets/insert";
import { useActions } from "./actions";

export function useInsert(): (make: () => Insertion | Promise<Insertion>, onDone?: () => void) => void {
  const { workbook, store } = useServices();
  const actions = useActions();
  return (make, onDone) =>
    void actions.attempt("The new sheet could not be finished.", async () => {
      const name = await insert(workbook, await make());
      // The sheet is there whether or not this is saved.
      await store.keepDecimalMark().catch(() => undefined);
      onDone?.();
      return `Added the sheet “${name}”.`;
    });
}

interface Props extends Pick<ButtonProps, "appearance" | "disabledFocusable"> {
  readonly make: () => Insertion | Promise<Insertion>;
  readonly onDone?: () => void;
  readonly children: string;
}

export function InsertButton({ make, onDone, children, ...rest }: Props): ReactElement {
  const add = useInsert();
  return (
    <Button {...rest} onClick={() => add(make, onDone)}>
      {children}
    </Button>
  );
}
