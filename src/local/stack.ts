import { setImmediate as yieldTurn } from "node:timers/promises";
import { CreateTableCommand } from "@aws-sdk/client-dynamodb";
import { CreateBucketCommand } from "@aws-sdk/client-s3";
import { createClients, type Services, servicesOf } from "../cloud/aws/services.js";
import { type Config, environmentOf } from "../cloud/config.js";
import { confineProcessTo } from "./environment.js";
import { EventBus } from "./event-bus.js";
import type { ExecutionOptions } from "./execution.js";
import { type Operations, openGateway, type StoredObject } from "./gateway.js";
import { type LambdaOptions, LocalLambda } from "./lambda.js";
import { LocalStepFunctions } from "./step-functions.js";
import { Template } from "./template.js";

export interface StackOptions extends LambdaOptions, ExecutionOptions {
  /** In place of the template's settings. */
  config?: Partial<Config>;
  /** More variables for the functions. */
  environment?: Record<string, string>;
  /** Gives the functions another way to the emulators. */
  reroute?(endpoint: string): Promise<string>;
}

export interface LocalStack {
  endpoint: string;
  services: Services;
  bus: EventBus;
  lambda: LocalLambda;
  stepFunctions: LocalStepFunctions;
  /** Resolves when no event is on its way and no execution is running. */
  settled(): Promise<void>;
  stop(): Promise<void>;
}

function objectCreated({ bucket, key, etag }: StoredObject, sequence: number) {
  const detail = { bucket: { name: bucket }, object: { key, etag, sequencer: sequence.toString(16).toUpperCase() } };
  return { source: "aws.s3", "detail-type": "Object Created", detail };
}

async function createStorage(template: Template, endpoint: string, stateMachine: string): Promise<Services> {
  const clients = createClients({ endpoint });
  const [bucket] = template.all("AWS::S3::Bucket");
  const [table] = template.all("AWS::DynamoDB::Table");
  await clients.s3.send(new CreateBucketCommand({ Bucket: bucket.name }));
  await clients.dynamo.send(new CreateTableCommand({ ...table.properties, TableName: table.name }));
  return servicesOf(clients, { bucket: bucket.name, table: table.name, stateMachine });
}

/**
 * Runs the synthesized template and the bundled handlers on emulators in this process.
 * From then on the process has no AWS settings but theirs.
 */
export async function startLocalStack(options: StackOptions): Promise<LocalStack> {
  const template = new Template();
  const invoke = (arn: string, event: unknown): Promise<unknown> => lambda.invoke(arn, event);
  const rules = template.all("AWS::Events::Rule").map(({ properties }) => properties);
  const bus = new EventBus(rules, invoke);
  const stepFunctions = new LocalStepFunctions(template, bus, invoke, options);
  const operations: Operations = {
    StartExecution: (input) => stepFunctions.startExecution(input),
    DescribeExecution: (input) => stepFunctions.describeExecution(input),
    PutEvents: (input) => bus.putEvents(input),
  };
  let sequence = 0;
  const { endpoint, close } = await openGateway(operations, (object) => bus.publish(objectCreated(object, ++sequence)));
  confineProcessTo(endpoint);
  const route = (await options.reroute?.(endpoint)) ?? endpoint;
  const lambda = new LocalLambda(
    template,
    route,
    { ...environmentOf(options.config ?? {}), ...options.environment },
    options,
  );

  const settled = async () => {
    await yieldTurn();
    const pending = [...bus.deliveries, ...stepFunctions.running().map(({ ended }) => ended)];
    if (pending.length > 0) await Promise.all(pending).then(settled);
  };
  const stop = async () => {
    for (const execution of stepFunctions.running()) execution.end("ABORTED");
    await lambda.stop();
    close();
  };
  try {
    const services = await createStorage(template, endpoint, stepFunctions.arn);
    return { endpoint, services, bus, lambda, stepFunctions, settled, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
