import { type ReactElement, useMemo } from "react";
import type { Survey } from "../../inspect/list/survey";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { surveyOfPlan } from "../../inspect/what-if/scenario-form";
import { causeOf } from "../../workbook/errors";
import { useFollowing } from "../parts/following";
import { Message } from "../parts/message";

interface Props {
  readonly subject: ListSubject;
  readonly children: (list: Survey) => ReactElement;
}

/** The plan's list as the forms see it, or why they cannot. */
export function WithSurvey({ subject, children }: Props): ReactElement {
  const { decimal = "point" } = useFollowing();
  const list = useMemo(() => {
    try {
      return surveyOfPlan(subject, decimal);
    } catch (error) {
      return causeOf(error);
    }
  }, [subject, decimal]);
  return typeof list === "string" ? <Message intent="warning">{list}</Message> : children(list);
}
