import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useActions } from "../parts/actions";
import { useFollowing } from "../selection/following";
import { useServices } from "../services";
import { restore } from "./own-cells";

export function RestoreButton({ sheet }: { sheet: string }): ReactElement {
  const { workbook } = useServices();
  const { refresh } = useFollowing();
  const actions = useActions();
  const onClick = (): void =>
    void actions.attempt("Restore did not finish.", () => restore(workbook, sheet).finally(refresh));
  return <Button onClick={onClick}>Restore</Button>;
}
