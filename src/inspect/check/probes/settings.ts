// What is kept in the workbook beside its cells.
import { MOST_STORED } from "../../own-workbook/save-record";
import { CELLS_KEY } from "../../own-workbook/stored-cells";
import { SettingsStore } from "../../settings/settings-store";
import type { Probe } from "../probe";
import { ROOM_KEY, scratchKey } from "../scratch";

export const settings: Probe = {
  title: "Settings are kept",
  expected: "7 iterations, and gap 0.005",
  affects: "Settings, sliders and Restore",
  async run({ workbook }) {
    await new SettingsStore(workbook).save({ iterations: 7, gap: 0.005 });
    const { iterations, gap } = (await new SettingsStore(workbook).load()).settings;
    return `${iterations} iterations, and gap ${gap}`;
  },
};

/** Between the two limits that are reported of Excel. */
const BEYOND = 1_200_000;

export const room: Probe = {
  title: "Room for Restore's record",
  expected: `${MOST_STORED} characters`,
  affects: "Plans of thousands of changing cells",
  async run(sandbox) {
    const { workbook, tools, whole } = sandbox;
    // The user's own record takes part of that room already.
    const used = Math.min(MOST_STORED - 1, (await whole.readStored(CELLS_KEY))?.length ?? 0);
    const fillTo = (size: number): Promise<void> => workbook.writeStored(ROOM_KEY, "x".repeat(size - used));
    await fillTo(MOST_STORED);
    try {
      return {
        came: `${used + ((await workbook.readStored(ROOM_KEY))?.length ?? 0)} characters`,
        habit: await fillTo(BEYOND).then(
          () => undefined,
          (error: unknown) => `This Excel refused ${BEYOND}, which LFP never needs. (${sandbox.describe(error)})`,
        ),
      };
    } finally {
      // If this fails, it goes with the rest at the end.
      await tools.removeStored(scratchKey(ROOM_KEY)).catch(() => undefined);
    }
  },
};
