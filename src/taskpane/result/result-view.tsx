import type { ReactElement } from "react";
import { WithSubject } from "./with-subject";
import { ListResult } from "./list/list-result";
import { ModelResult } from "./model-result";
import { Ranking } from "./ranking";

export function ResultView(): ReactElement {
  return (
    <WithSubject
      model={(subject) =>
        subject.kind === "list" ? <ListResult subject={subject} /> : <ModelResult subject={subject} />
      }
      units={(subject) => <Ranking subject={subject} />}
    />
  );
}
