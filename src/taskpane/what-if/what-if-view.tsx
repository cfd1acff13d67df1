import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import { nameOf } from "../../workbook/area";
import { Answered } from "../parts/answered";
import { useStyles } from "../parts/styles";
import { Headline } from "../result/headline";
import { Ranking } from "../result/ranking";
import { useReport } from "../result/use-result";
import { useFollowing } from "../parts/following";
import type { Solvable } from "../../inspect/selection/subject";
import { WithSubject } from "../result/with-subject";
import { parametersOf } from "../../inspect/what-if/rule-parameters";
import { Scenarios } from "./on-demand";
import { RuleSweep } from "./rule-sweep";
import { SliderList } from "./slider-list";
import type { Sliders } from "../../inspect/what-if/sliders";
import { Sweep } from "./sweep";

/** Room for any status, so that a slider does not move from under the pointer as the answer changes. */
const ANSWER_HEIGHT = 136;

function BriefAnswer({ subject }: { subject: Solvable }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  // A taller answer, such as one with a note, keeps its room too.
  useLayoutEffect(() => void (box.current!.style.minHeight = `${box.current!.offsetHeight}px`));
  return (
    <div ref={box} style={{ minHeight: ANSWER_HEIGHT }}>
      <Answered answer={useReport(subject, "RESULT")}>{(result) => <Headline result={result} isBrief />}</Answered>
    </div>
  );
}

export function WhatIfView({ sliders }: { sliders: Sliders }): ReactElement {
  const styles = useStyles();
  const { subject } = useFollowing();
  const parameters = useMemo(() => (subject?.kind === "list" ? parametersOf(subject) : []), [subject]);
  return (
    <div className={styles.view}>
      <WithSubject model={(model) => <BriefAnswer subject={model} />} units={(units) => <Ranking subject={units} />} />
      {/* Outside the model's part, because Restore has to stay at hand when a value makes the model unreadable. */}
      <SliderList sliders={sliders} parameters={parameters} />
      {subject?.kind === "model" && <Sweep key={nameOf(subject.area)} subject={subject} />}
      {subject?.kind === "list" && <Scenarios key={nameOf(subject.area)} subject={subject} />}
      {subject?.kind === "list" && <RuleSweep key={nameOf(subject.area)} subject={subject} parameters={parameters} />}
    </div>
  );
}
