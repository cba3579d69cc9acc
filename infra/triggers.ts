import { Duration, Names, Stack } from "aws-cdk-lib";
import { Rule, type RuleProps, Schedule } from "aws-cdk-lib/aws-events";
import { LambdaFunction } from "aws-cdk-lib/aws-events-targets";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import { SqsDestination } from "aws-cdk-lib/aws-lambda-destinations";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import { CfnSchedule, CfnScheduleGroup } from "aws-cdk-lib/aws-scheduler";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { firingTemplate, SCHEDULE_NAME } from "../src/cloud/firing.js";
import { PREFIX } from "../src/cloud/layout.js";
import type { Functions } from "./functions.js";
import type { SitecutSchedule } from "./props.js";

interface TriggersProps {
  bucket: IBucket;
  stateMachineArn: string;
  functions: Functions;
  deadLetters: IQueue;
}

/** The ways in, and the events that keep runs true to their executions. What cannot be delivered is kept. */
export class Triggers extends Construct {
  readonly scheduleGroup: CfnScheduleGroup;
  readonly scheduleRole: Role;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: TriggersProps,
  ) {
    super(scope, id);
    const { bucket, stateMachineArn, functions, deadLetters } = props;
    const { StartUpload, StartSchedule, Reconcile } = functions;
    for (const target of [StartUpload, StartSchedule, Reconcile]) {
      target.configureAsyncInvoke({ onFailure: new SqsDestination(deadLetters) });
    }
    const createdUnder = (prefix: string) => ({
      eventPattern: {
        source: ["aws.s3"],
        detailType: ["Object Created"],
        detail: { bucket: { name: [bucket.bucketName] }, object: { key: [{ prefix }] } },
      },
    });
    this.addRule("Uploads", StartUpload, createdUnder(PREFIX.inputs));
    this.addRule("Cancels", Reconcile, createdUnder(PREFIX.cancels));
    this.addRule("Breakdowns", Reconcile, {
      eventPattern: {
        source: ["aws.states"],
        detailType: ["Step Functions Execution Status Change"],
        detail: { stateMachineArn: [stateMachineArn], status: ["ABORTED", "TIMED_OUT", "FAILED"] },
      },
    });
    this.addRule("Sweep", Reconcile, { schedule: Schedule.rate(Duration.minutes(5)) });

    this.scheduleGroup = new CfnScheduleGroup(this, "Schedules", {
      name: Names.uniqueResourceName(this, { maxLength: 64 }),
    });
    const conditions = { StringEquals: { "aws:SourceAccount": Stack.of(this).account } };
    const assumedBy = new ServicePrincipal("scheduler.amazonaws.com", { conditions });
    this.scheduleRole = new Role(this, "ScheduleRole", { assumedBy });
    const allow = (action: string, resource: string) =>
      this.scheduleRole.addToPolicy(new PolicyStatement({ actions: [action], resources: [resource] }));
    allow("lambda:InvokeFunction", StartSchedule.functionArn);
    allow("sqs:SendMessage", deadLetters.queueArn);
  }

  addSchedule({ name, input, when, timeZone = "UTC" }: SitecutSchedule): void {
    if (!SCHEDULE_NAME.test(name)) {
      throw new Error(`A schedule's name has 1 to 64 letters, digits, "-", "_" and ".", unlike "${name}"`);
    }
    const schedule = new CfnSchedule(this, `Schedule-${name}`, {
      name,
      groupName: this.scheduleGroup.ref,
      scheduleExpression: when,
      scheduleExpressionTimezone: timeZone,
      flexibleTimeWindow: { mode: "OFF" },
      target: {
        arn: this.props.functions.StartSchedule.functionArn,
        roleArn: this.scheduleRole.roleArn,
        input: firingTemplate(name, input),
        deadLetterConfig: { arn: this.props.deadLetters.queueArn },
      },
    });
    // A rate(...) fires as soon as it exists, and the role's ARN alone does not wait for the role's policy.
    schedule.node.addDependency(this.scheduleRole);
  }

  private addRule(id: string, target: IFunction, rule: RuleProps): void {
    new Rule(this, id, { ...rule, targets: [new LambdaFunction(target, { deadLetterQueue: this.props.deadLetters })] });
  }
}
