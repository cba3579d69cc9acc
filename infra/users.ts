import { Stack } from "aws-cdk-lib";
import { ManagedPolicy, PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { Construct } from "constructs";
import { type Access, type Arns, acknowledgeWildcards, statementsFor } from "./access.js";
import type { Triggers } from "./triggers.js";

const USER: Access = {
  table: ["GetItem"],
  listsRuns: true,
  reads: ["inputs", "results", "runs"],
  writes: ["inputs", "attachments", "cancels"],
  describesExecutions: true,
};

/** All that the CLI's commands need. It is attached to no one. */
export function createUserPolicy(scope: Construct, arns: Arns, { scheduleGroup, scheduleRole }: Triggers) {
  const stack = Stack.of(scope);
  const schedules = (group: string) =>
    stack.formatArn({ service: "scheduler", resource: "schedule", resourceName: `${group}/*` });
  const policy = new ManagedPolicy(scope, "UserPolicy", {
    description: "Use a sitecut pipeline: submit, status, runs, download, cancel and schedule",
    statements: [
      ...statementsFor(scope, arns, [USER]),
      new PolicyStatement({
        actions: ["dynamodb:UpdateItem"],
        resources: [arns.table],
        conditions: {
          "ForAllValues:StringLike": { "dynamodb:LeadingKeys": ["RUN#*"] },
          "ForAllValues:StringEquals": { "dynamodb:Attributes": ["pk", "sk", "cancelRequested"] },
          StringEqualsIfExists: { "dynamodb:ReturnValues": "NONE" },
        },
      }),
      new PolicyStatement({ actions: ["cloudformation:DescribeStacks"], resources: [stack.stackId] }),
      new PolicyStatement({
        actions: ["scheduler:CreateSchedule", "scheduler:GetSchedule", "scheduler:DeleteSchedule"],
        resources: [schedules(scheduleGroup.ref)],
      }),
      new PolicyStatement({ actions: ["scheduler:ListSchedules"], resources: ["*"] }),
      new PolicyStatement({
        actions: ["iam:PassRole"],
        resources: [scheduleRole.roleArn],
        conditions: { StringEquals: { "iam:PassedToService": "scheduler.amazonaws.com" } },
      }),
    ],
  });
  acknowledgeWildcards(policy, "Users name their own inputs and schedules, and ListSchedules takes no resource.");
  return policy;
}
