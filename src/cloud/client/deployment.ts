import { CloudFormationClient, DescribeStacksCommand } from "@aws-sdk/client-cloudformation";
import { inputError } from "../../model/faults/errors.js";
import { TIMEOUTS } from "../aws/services.js";
import { type Deployment, OUTPUTS } from "../config.js";

async function outputsOf(stack: string) {
  const client = new CloudFormationClient({ requestHandler: TIMEOUTS });
  try {
    const { Stacks } = await client.send(new DescribeStacksCommand({ StackName: stack }));
    return Stacks?.[0]?.Outputs ?? [];
  } catch (error) {
    if (!/does not exist/.test((error as Error).message)) throw error;
    const advice = "Deploy one with `npm run deploy`, or name yours with --stack and --region.";
    throw inputError("--stack", `there is no stack "${stack}" in ${await client.config.region()}. ${advice}`);
  }
}

/** Finds a pipeline's resources from the outputs of the stack that holds it. */
export async function findDeployment(stack: string): Promise<Deployment> {
  const outputs = await outputsOf(stack);
  const found = Object.entries(OUTPUTS).map(([name, id]) => {
    const matching = outputs.filter(({ OutputKey = "" }) => new RegExp(`${id}([0-9A-F]{8})?$`).test(OutputKey));
    if (matching.length === 1) return [name, matching[0].OutputValue];
    const holds = matching.length === 0 ? "no pipeline, or is still being created" : "more than one pipeline";
    throw inputError("--stack", `the stack "${stack}" holds ${holds}`);
  });
  return Object.fromEntries(found);
}
