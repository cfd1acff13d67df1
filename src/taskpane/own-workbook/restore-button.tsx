import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useActions } from "../parts/actions";
import { useFollowing } from "../parts/following";
import { useServices } from "../parts/use-services";
import { restore } from "../../inspect/own-workbook/own-cells";

export function RestoreButton({ sheet }: { sheet: string }): ReactElement {
  const { workbook } = useServices();
  const { refresh } = useFollowing();
  const actions = useActions();
  const onClick = (): void =>
    void actions.attempt("Restore did not finish.", () => restore(workbook, sheet).finally(refresh));
  return <Button onClick={onClick}>Restore</Button>;
}
