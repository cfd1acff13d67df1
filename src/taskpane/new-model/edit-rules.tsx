import { Button } from "@fluentui/react-components";
import { createContext, type ReactElement, useContext } from "react";
import { useActions } from "../parts/actions";
import { useServices } from "../parts/use-services";
import { loadOpeners } from "./on-demand";
import type { OpenList, PlanAreas } from "../../inspect/rules/open-list";

/** Shows the form, from any view. */
export const ShowFormContext = createContext<(opened: OpenList) => void>(() => undefined);

export function EditRules(areas: PlanAreas): ReactElement {
  const [services, actions, showForm] = [useServices(), useActions(), useContext(ShowFormContext)];
  const edit = (): void =>
    void actions.attempt("The rules could not be opened.", async () =>
      showForm(await (await loadOpeners()).openRules(services, areas)),
    );
  return (
    <div>
      <Button size="small" onClick={edit}>
        Edit rules
      </Button>
    </div>
  );
}
