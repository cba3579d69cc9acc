import { type App, Duration, RemovalPolicy, Stack } from "aws-cdk-lib";
import { Topic } from "aws-cdk-lib/aws-sns";
import { DEFAULT_STACK } from "../src/cloud/config.js";
import { SitecutPipeline } from "./pipeline.js";

function removalPolicyOf(word = "retain"): RemovalPolicy {
  const policy = [RemovalPolicy.RETAIN, RemovalPolicy.DESTROY].find((known) => known === String(word).toLowerCase());
  if (!policy) throw new Error(`SitecutPipeline: removalPolicy must be retain or destroy, not ${word}`);
  return policy;
}

/** The stack that `npm run deploy` deploys. Its settings come from CDK context: `-c maxWorkers=8`. */
export function createStack(app: App): Stack {
  const setting = (name: string) => app.node.tryGetContext(name);
  const number = <Value>(name: string, convert: (value: number) => Value) =>
    setting(name) === undefined ? undefined : convert(Number(setting(name)));
  const stack = new Stack(app, setting("stack") ?? DEFAULT_STACK, { description: "sitecut: plant location pipeline" });
  const schedules = setting("schedules");
  new SitecutPipeline(stack, "Pipeline", {
    maxTimeLimit: number("maxTimeLimit", Duration.seconds),
    maxWorkers: number("maxWorkers", Number),
    maxRuns: number("maxRuns", Number),
    maxTransitions: number("maxTransitions", Number),
    memorySize: number("memorySize", Number),
    retention: number("retention", Duration.days),
    removalPolicy: removalPolicyOf(setting("removalPolicy")),
    schedules: typeof schedules === "string" ? JSON.parse(schedules) : schedules,
    alarmTopic: setting("alarmTopic") && Topic.fromTopicArn(stack, "AlarmTopic", setting("alarmTopic")),
  });
  return stack;
}
