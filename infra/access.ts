import { ArnFormat, Stack, Validations } from "aws-cdk-lib";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { Construct } from "constructs";
import { PREFIX, RUN_INDEX } from "../src/cloud/layout.js";

type Prefix = keyof typeof PREFIX;
type TableAction = "GetItem" | "PutItem" | "UpdateItem" | "DeleteItem" | "BatchWriteItem" | "Query";

/** What a function or a user does to the pipeline's resources. */
export interface Access {
  table?: TableAction[];
  listsRuns?: boolean;
  reads?: Prefix[];
  /** Reads exact versions too. */
  readsVersions?: Prefix[];
  writes?: Prefix[];
  deletes?: Prefix[];
  startsExecutions?: boolean;
  describesExecutions?: boolean;
  announces?: boolean;
}

export interface Arns {
  bucket: string;
  table: string;
  eventBus: string;
  stateMachineName: string;
}

export const statesArn = (scope: Construct, resource: "stateMachine" | "execution", resourceName: string) =>
  Stack.of(scope).formatArn({ service: "states", resource, resourceName, arnFormat: ArnFormat.COLON_RESOURCE_NAME });

export function statementsFor(scope: Construct, arns: Arns, needs: Access[]): PolicyStatement[] {
  const all = <Name extends string>(pick: (access: Access) => Name[] | undefined) => [
    ...new Set(needs.flatMap((access) => pick(access) ?? [])),
  ];
  const objects = (pick: (access: Access) => Prefix[] | undefined) =>
    all(pick).map((prefix) => `${arns.bucket}/${PREFIX[prefix]}*`);
  const only = (need: keyof Access, resource: string) => (needs.some((access) => access[need]) ? [resource] : []);
  const readable = objects(({ reads = [], readsVersions = [] }) => [...reads, ...readsVersions]);
  const grants: [actions: string[], resources: string[]][] = [
    [all(({ table }) => table).map((action) => `dynamodb:${action}`), only("table", arns.table)],
    [["dynamodb:Query"], only("listsRuns", `${arns.table}/index/${RUN_INDEX}`)],
    [["s3:GetObject"], readable],
    [["s3:GetObjectVersion"], objects(({ readsVersions }) => readsVersions)],
    // Without these, S3 may report a missing object or version as a refusal.
    [["s3:ListBucket"], readable.length > 0 ? [arns.bucket] : []],
    [["s3:ListBucketVersions"], only("readsVersions", arns.bucket)],
    [["s3:PutObject", "s3:AbortMultipartUpload"], objects(({ writes }) => writes)],
    [["s3:DeleteObject"], objects(({ deletes }) => deletes)],
    [["states:StartExecution"], only("startsExecutions", statesArn(scope, "stateMachine", arns.stateMachineName))],
    [
      ["states:DescribeExecution"],
      only("describesExecutions", statesArn(scope, "execution", `${arns.stateMachineName}:*`)),
    ],
    [["events:PutEvents"], only("announces", arns.eventBus)],
  ];
  return grants.flatMap(([actions, resources]) =>
    resources.length > 0 ? [new PolicyStatement({ actions, resources })] : [],
  );
}

export function acknowledgeWildcards(holder: Construct, reason: string): void {
  Validations.of(holder).acknowledge({ id: "AwsSolutions-IAM5", reason });
}
