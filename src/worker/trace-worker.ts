// The script of the worker that traces formulas. Its libraries load only once a workbook is to be read.
import { SheetNeeded, Untraceable } from "../trace/limits";
import { obstaclesOf } from "../trace/obstacles";
import { breachOf } from "../trace/own-formulas";
import { traceSetup } from "../trace/trace-setup";
import type { TraceReply, TraceRequest } from "./tracing";

function perform({ snapshot, setup, check }: TraceRequest): TraceReply {
  try {
    if (check) return { breach: breachOf(snapshot, setup, check.traced, check.plan) };
    return { traced: traceSetup(snapshot, setup) };
  } catch (error) {
    if (error instanceof SheetNeeded) return { needs: error.sheet };
    return { obstacles: error instanceof Untraceable ? obstaclesOf(error) : [{ reason: String(error) }] };
  }
}

self.onmessage = ({ data }: MessageEvent<TraceRequest>) => self.postMessage(perform(data));
