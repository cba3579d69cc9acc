import type { Result } from "../model/result/result.js";
import type { Context } from "../solver/state/context.js";
import * as steps from "../solver/steps.js";

/** Gives the outcomes of a round's slices, in their order. */
export type RunSlices = (slices: steps.Slice[]) => Promise<steps.SliceOutcome[]>;

function inTurn(context: Context): RunSlices {
  return async (slices) => {
    const outcomes: steps.SliceOutcome[] = [];
    for (const slice of slices) outcomes.push(await steps.proveSlice(context, slice));
    return outcomes;
  };
}

/** The solver's loop, under the state machine's own names. */
export async function runSteps(
  context: Context,
  runSlices = inTurn(context),
): Promise<{ result: Result; state: steps.State }> {
  const state = await steps.start(context);
  const actions = {
    subproblems: steps.solveSubproblems,
    cuts: steps.generateCuts,
    master: steps.runMaster,
    prove: async () => steps.mergeSlices(context, state, await runSlices(steps.splitProof(context, state))),
  };
  for (let step = steps.nextStep(context, state); step !== "done"; step = steps.nextStep(context, state)) {
    await actions[step](context, state);
  }
  return { result: await steps.finish(context, state), state };
}
