import type { ReactElement } from "react";
import { WithSubject } from "../selection/with-subject";
import { ModelResult } from "./model-result";
import { Ranking } from "./ranking";

export function ResultView(): ReactElement {
  return (
    <WithSubject
      model={(subject) => <ModelResult subject={subject} />}
      units={(subject) => <Ranking subject={subject} />}
    />
  );
}
