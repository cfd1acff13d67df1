import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Area } from "../../workbook/area";
import { useServices } from "./use-services";
import { useActions } from "./actions";

export function CellLink({ area, children }: { area: Area; children: string }): ReactElement {
  const { workbook } = useServices();
  const actions = useActions();
  const select = (): void => void actions.attempt("The cells could not be selected.", () => workbook.select(area));
  return (
    <Link inline onClick={select} style={{ fontSize: "inherit" }}>
      {children}
    </Link>
  );
}
