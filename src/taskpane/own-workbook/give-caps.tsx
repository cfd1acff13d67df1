// Asks for the bounds that a workbook's bends need, and makes them limits of its set-up.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { readFigure } from "../../inspect/figures";
import { type Cap, withCaps } from "../../inspect/own-workbook/caps";
import { setupNow } from "../../inspect/own-workbook/read-workbook";
import type { ModelSheet } from "../../trace/sheet/read-model-sheet";
import { addressOf } from "../../workbook/area";
import { FigureField } from "../parts/figure-field";
import { useFollowing } from "../parts/following";
import { LongList } from "../parts/long-list";
import { Section } from "../parts/section";
import { useServices } from "../parts/use-services";
import { useReading } from "./use-reading";

const labelOf = ({ cell, name, relation }: Cap): string =>
  `${relation === "<=" ? "Most" : "Least"} for ${name} (${addressOf(cell)})`;

export function GiveCaps({ sheet, caps }: { sheet: ModelSheet; caps: readonly Cap[] }): ReactElement {
  const { workbook } = useServices();
  const { decimal = "point" } = useFollowing();
  const { read, status } = useReading();
  const [texts, setTexts] = useState<Record<string, string>>({});
  const textOf = (cap: Cap): string => texts[labelOf(cap)] ?? "";
  const given = caps
    .filter((cap) => textOf(cap).trim())
    .map((cap) => ({ ...cap, value: readFigure(textOf(cap), decimal) ?? NaN }));
  const isReady = given.length > 0 && given.every(({ value }) => Number.isFinite(value));
  const add = (): void =>
    read(setupNow(workbook, sheet).then((setup) => ({ setup: withCaps(setup, given), isFromSolver: false })));
  return (
    <Section
      title="Give a cap"
      hint="Type the most that could ever be needed. It becomes a limit of this model; Solver's own is not changed."
    >
      <LongList items={caps}>
        {(shown) =>
          shown.map((cap) => (
            <FigureField
              key={labelOf(cap)}
              label={labelOf(cap)}
              text={textOf(cap)}
              decimal={decimal}
              onChange={(text) => setTexts({ ...texts, [labelOf(cap)]: text })}
            />
          ))
        }
      </LongList>
      <div>
        <Button appearance="primary" disabledFocusable={!isReady} onClick={add}>
          Add the {given.length > 1 ? "limits" : "limit"}
        </Button>
      </div>
      {status}
    </Section>
  );
}
