import { CfnOutput, Duration, Names, RemovalPolicy, Token, Validations } from "aws-cdk-lib";
import type { Alarm } from "aws-cdk-lib/aws-cloudwatch";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import { EventBus } from "aws-cdk-lib/aws-events";
import type { IManagedPolicy } from "aws-cdk-lib/aws-iam";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { DefinitionBody, type IStateMachine, StateMachine } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { type Deployment, environmentOf, OUTPUTS } from "../src/cloud/config.js";
import { WORK_DAYS } from "../src/cloud/layout.js";
import { acknowledgeWildcards, statesArn } from "./access.js";
import { createAlarms } from "./alarms.js";
import { createFunctions, type Functions } from "./functions.js";
import type { SitecutPipelineProps } from "./props.js";
import { createBucket, createDeadLetterQueue, createTable } from "./storage.js";
import { Triggers } from "./triggers.js";
import { createUserPolicy } from "./users.js";
import { defineWorkflow } from "./workflow.js";

/** A transition leaves at most 7 events in a history that holds 25,000; the rest is room for retries. */
const HANDOVER_TRANSITIONS = 1000;

/** The solver's working arrays come to a few times its problem, and must fit a small function with room to spare. */
const SMALL_PROBLEM_BYTES = 128 * 2 ** 20;

/** The SDK's own attempts at a call, before the task fails and the state machine takes over the waiting. */
const SDK_ATTEMPTS = 6;

/** Retained storage would otherwise be left behind, empty, by a first deploy that fails. */
const sparingOrphans = (policy: RemovalPolicy) =>
  policy === RemovalPolicy.RETAIN ? RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE : policy;

function within(name: string, value: number, least: number, most: number): number {
  if (Token.isUnresolved(value) || (Number.isInteger(value) && value >= least && value <= most)) return value;
  throw new Error(`SitecutPipeline: ${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

function ceilingsOf({
  maxTimeLimit = Duration.hours(1),
  maxWorkers = 16,
  // Two runs of four workers leave a little of the 10 concurrent functions that a new account may have.
  maxRuns = 2,
  maxTransitions = 50_000,
}: SitecutPipelineProps) {
  return {
    maxSeconds: within("maxTimeLimit in seconds", maxTimeLimit.toSeconds(), 1, 3 * 86_400),
    maxWorkers: within("maxWorkers", maxWorkers, 1, 40),
    maxRuns: within("maxRuns", maxRuns, 1, 1000),
    maxTransitions: within("maxTransitions", maxTransitions, 10, 1e9),
    defaultWorkers: Token.isUnresolved(maxWorkers) ? 4 : Math.min(4, maxWorkers),
  };
}

/** Solves every file uploaded under `inputs/` in its bucket, and puts the plan under `results/`. */
export class SitecutPipeline extends Construct {
  readonly bucket: IBucket;
  readonly table: ITable;
  readonly stateMachine: IStateMachine;
  /** Holds the events that could not be handled. */
  readonly deadLetterQueue: IQueue;
  readonly alarms: Alarm[];
  /** Attach it to whoever uses the `sitecut` commands. */
  readonly userPolicy: IManagedPolicy;

  constructor(scope: Construct, id: string, props: SitecutPipelineProps = {}) {
    super(scope, id);
    const { retention = Duration.days(90) } = props;
    const removalPolicy = sparingOrphans(props.removalPolicy ?? RemovalPolicy.RETAIN);
    const retentionDays = within("retention in days", retention.toDays({ integral: false }), WORK_DAYS, 36_500);
    const eventBus = props.eventBus ?? EventBus.fromEventBusName(this, "DefaultBus", "default");
    const bucket = createBucket(this, retention, removalPolicy);
    const table = createTable(this, removalPolicy);
    const deadLetters = createDeadLetterQueue(this);

    // The machine calls functions that start the machine. Naming it beforehand breaks that circle.
    const name = Names.uniqueResourceName(this, { maxLength: 80, separator: "-" });
    const stateMachineArn = statesArn(this, "stateMachine", name);
    const resources = { bucket: bucket.bucketName, table: table.tableName, stateMachine: stateMachineArn };
    const arns = {
      bucket: bucket.bucketArn,
      table: table.tableArn,
      eventBus: eventBus.eventBusArn,
      stateMachineName: name,
    };
    const config = { ...resources, ...ceilingsOf(props), eventBus: eventBus.eventBusName, retentionDays };
    const functions = createFunctions(this, {
      environment: {
        ...environmentOf({
          ...config,
          handoverTransitions: HANDOVER_TRANSITIONS,
          smallProblemBytes: SMALL_PROBLEM_BYTES,
        }),
        AWS_MAX_ATTEMPTS: String(SDK_ATTEMPTS),
        POWERTOOLS_SERVICE_NAME: name,
      },
      memorySize: within("memorySize", props.memorySize ?? 3008, 512, 10_240),
      logRetention: props.logRetention ?? RetentionDays.ONE_MONTH,
      removalPolicy,
      arns,
    });
    const stateMachine = this.createStateMachine(name, functions);

    const triggers = new Triggers(this, "Triggers", { bucket, stateMachineArn, functions, deadLetters });
    for (const schedule of props.schedules ?? []) triggers.addSchedule(schedule);
    triggers.node.addDependency(stateMachine);

    this.bucket = bucket;
    this.table = table;
    this.stateMachine = stateMachine;
    this.deadLetterQueue = deadLetters;
    this.alarms = createAlarms(this, { service: name, stateMachine, functions, deadLetters, topic: props.alarmTopic });
    this.userPolicy = createUserPolicy(this, arns, triggers);
    this.addOutputs({
      ...resources,
      scheduleGroup: triggers.scheduleGroup.ref,
      scheduleRole: triggers.scheduleRole.roleArn,
      scheduleTarget: functions.StartSchedule.functionArn,
      deadLetters: deadLetters.queueArn,
    });
  }

  private createStateMachine(stateMachineName: string, functions: Functions): StateMachine {
    const machine = new StateMachine(this, "StateMachine", {
      stateMachineName,
      definitionBody: DefinitionBody.fromChainable(defineWorkflow(new Construct(this, "States"), functions)),
      timeout: Duration.hours(12),
    });
    acknowledgeWildcards(machine, "The wildcard covers the versions of one named function.");
    Validations.of(machine).acknowledge(
      { id: "AwsSolutions-SF1", reason: "A Standard workflow keeps its full history, and every task logs its round." },
      { id: "AwsSolutions-SF2", reason: "A run is a plain sequence of tasks, whose times its history already shows." },
    );
    return machine;
  }

  private addOutputs(deployment: Deployment): void {
    for (const [name, id] of Object.entries(OUTPUTS)) {
      new CfnOutput(this, id, { value: deployment[name as keyof Deployment] });
    }
    new CfnOutput(this, "SitecutUserPolicy", { value: this.userPolicy.managedPolicyArn });
  }
}
