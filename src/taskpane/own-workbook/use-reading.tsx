// Reading a workbook at the press of a button, and saying where that stopped.
import { Spinner } from "@fluentui/react-components";
import { createContext, type ReactElement, useState } from "react";
import { Untraceable } from "../../trace/limits";
import { obstaclesOf } from "../../trace/obstacles";
import type { SolverSetup } from "../../workbook/solver-setup";
import { useActions } from "../parts/actions";
import { useServices } from "../parts/use-services";
import { addModelSheet } from "../../inspect/own-workbook/read-workbook";
import { InTheWay } from "./in-the-way";

export interface SetupDraft {
  readonly setup: SolverSetup;
  readonly isFromSolver: boolean;
}

/** Shows the set-up form in place of the view. */
export const OpenSetupContext = createContext<(draft: SetupDraft) => void>(() => undefined);

interface Reading {
  read(draft: SetupDraft | Promise<SetupDraft>): void;
  /** A spinner, or what was in the way. */
  readonly status: ReactElement | undefined;
}

export function useReading(onDone?: () => void): Reading {
  const { workbook, store, trace } = useServices();
  const actions = useActions();
  const [state, setState] = useState<"reading" | Untraceable>();
  const read: Reading["read"] = (draft) =>
    void actions.attempt("The workbook could not be read.", async () => {
      setState("reading");
      try {
        const { setup, isFromSolver } = await draft;
        const done = await addModelSheet(workbook, setup, isFromSolver, trace);
        await store.keepDecimalMark().catch(() => undefined);
        setState(undefined);
        onDone?.();
        return done;
      } catch (error) {
        setState(error instanceof Untraceable ? error : undefined);
        if (error instanceof Untraceable) return undefined;
        throw error;
      }
    });
  const status =
    state === "reading" ? (
      <Spinner size="tiny" label="Reading your formulas" />
    ) : (
      state && <InTheWay title="Not applicable." obstacles={obstaclesOf(state)} />
    );
  return { read, status };
}
