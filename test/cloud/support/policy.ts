import { arnOf, Template } from "../../../src/local/template.js";

const template = new Template();

function s3Needs({ method, bucket, key, query, headers }, status) {
  const object = (action) => [`s3:${action}`, `arn:aws:s3:::${bucket}/${key}`];
  if (method === "DELETE") return [object(query.has("uploadId") ? "AbortMultipartUpload" : "DeleteObject")];
  if (method === "PUT" || method === "POST") {
    return [object("PutObject"), ...(headers["if-match"] ? [object("GetObject")] : [])];
  }
  if (query.has("versions")) return [["s3:ListBucketVersions", `arn:aws:s3:::${bucket}`]];
  const exact = query.has("versionId");
  const read = object(exact ? "GetObjectVersion" : "GetObject");
  // S3 says that something is missing only to those who may list it.
  const list = [exact ? "s3:ListBucketVersions" : "s3:ListBucket", `arn:aws:s3:::${bucket}`];
  return status === 404 ? [read, list] : [read];
}

/** DynamoDB's condition keys. Its attributes are all that a request names, in its condition too. */
function tableContext({ Key, Item, ExpressionAttributeNames = {}, ReturnValues }) {
  const item = { ...Key, ...Item };
  return {
    "dynamodb:LeadingKeys": item.pk && [item.pk.S],
    "dynamodb:Attributes": [...Object.keys(item), ...Object.values(ExpressionAttributeNames)],
    "dynamodb:ReturnValues": ReturnValues,
  };
}

/** The actions, resources and condition keys that IAM would check for a call. */
export function needsOf(call, status) {
  const { service, operation, input } = call;
  if (service === "s3") return s3Needs(call, status);
  const action = `${service}:${operation}`;
  if (service === "states") return [[action, input.stateMachineArn ?? input.executionArn]];
  if (service === "events") return [[action, arnOf("events", `event-bus/${input.Entries[0].EventBusName}`)]];
  const table = input.TableName ?? Object.keys(input.RequestItems)[0];
  return [
    [
      action,
      arnOf("dynamodb", `table/${table}${input.IndexName ? `/index/${input.IndexName}` : ""}`),
      tableContext(input),
    ],
  ];
}

export const statementsOfRole = (role) =>
  template
    .all("AWS::IAM::Policy")
    .filter(({ properties }) => properties.Roles.includes(role))
    .flatMap(({ properties }) => properties.PolicyDocument.Statement);

export const functionOf = (handler) =>
  template.all("AWS::Lambda::Function").find(({ properties }) => properties.Handler === `${handler}.handler`);

/** The synthesized statements of a function's role, or of the users' policy. */
export function statementsOf(holder) {
  if (holder === "user") return template.all("AWS::IAM::ManagedPolicy")[0].properties.PolicyDocument.Statement;
  return statementsOfRole(functionOf(holder).properties.Role);
}

const covers = (pattern, text) => (pattern.endsWith("*") ? text.startsWith(pattern.slice(0, -1)) : pattern === text);

const equals = (wanted, value) => [wanted].flat().includes(value);

/** The operators that the template uses. Another fails the test that meets it. */
const OPERATORS = {
  StringEquals: equals,
  ArnEquals: equals,
  StringEqualsIfExists: (wanted, value) => value === undefined || equals(wanted, value),
  "ForAllValues:StringEquals": (wanted, values = []) => values.every((value) => equals(wanted, value)),
  "ForAllValues:StringLike": (wanted, values = []) =>
    values.every((value) => wanted.some((like) => covers(like, value))),
};

const holds = (condition, context) =>
  Object.entries(condition).every(([operator, keys]) =>
    Object.entries(keys).every(([key, wanted]) => OPERATORS[operator](wanted, context[key])),
  );

export function isAllowed(statements, action, resource, context = {}) {
  return statements.some(
    ({ Effect, Action, Resource, Condition = {} }) =>
      Effect === "Allow" &&
      [Action].flat().includes(action) &&
      [Resource].flat().some((pattern) => covers(pattern, resource)) &&
      holds(Condition, context),
  );
}
