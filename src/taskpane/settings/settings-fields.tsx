import type { ReactElement } from "react";
import type { Settings } from "../../model/call/options";
import { ChoiceField } from "../parts/choice-field";
import { NumberField } from "./number-field";

const METHOD_NAMES: Record<Settings["method"], string> = {
  dinkelbach: "Dinkelbach (recommended)",
  "charnes-cooper": "Charnes–Cooper",
  "hasan-acharjee": "Hasan–Acharjee",
  "bitran-novaes": "Bitran–Novaes",
  swarup: "Swarup",
};

const ENGINE_NAMES: Record<Settings["engine"], string> = {
  auto: "Automatic (recommended)",
  "lp-solver": "javascript-lp-solver",
  highs: "HiGHS",
};

const DECIMAL_NAMES: Record<Settings["decimal"], string> = { point: "Point: 1,234.5", comma: "Comma: 1.234,5" };

const NUMBERS = [
  ["seconds", "Seconds", "The most time for one formula, up to 600."],
  ["gap", "Gap", "With whole numbers, accept a ratio this near the best, such as 0.5%."],
  ["iterations", "Iterations", "The most rounds of improvement, up to 1,000."],
  ["tolerance", "Tolerance", "Stop when the gain left is this small a share."],
] as const;

interface Props {
  readonly settings: Settings;
  readonly onChange: (change: Partial<Settings>) => void;
}

export function SettingsFields({ settings, onChange }: Props): ReactElement {
  return (
    <>
      {NUMBERS.map(([setting, label, hint]) => (
        <NumberField
          key={setting}
          {...{ setting, label, hint }}
          value={settings[setting]}
          onChange={(value) => onChange({ [setting]: value })}
        />
      ))}
      <ChoiceField
        label="Method"
        hint="Only Dinkelbach handles every kind of model."
        choices={METHOD_NAMES}
        value={settings.method}
        onChange={(method) => onChange({ method })}
      />
      <ChoiceField
        label="Engine"
        hint="Automatic picks one to suit each model."
        choices={ENGINE_NAMES}
        value={settings.engine}
        onChange={(engine) => onChange({ engine })}
      />
      <ChoiceField
        label="Decimal mark"
        hint="How to read numbers that are stored as text."
        choices={DECIMAL_NAMES}
        value={settings.decimal}
        onChange={(decimal) => onChange({ decimal })}
      />
    </>
  );
}
