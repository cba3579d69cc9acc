import { setTimeout as sleep } from "node:timers/promises";
import {
  BatchWriteCommand,
  type BatchWriteCommandInput,
  DeleteCommand,
  type DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  QueryCommand,
  type QueryCommandInput,
  UpdateCommand,
} from "@aws-sdk/lib-dynamodb";
import { type Meter, PRICE } from "../usage.js";
import { Unavailable, unless } from "./failures.js";

export interface Key {
  pk: string;
  sk: string;
}

/** In expressions `#name` stands for the attribute `name`, and `:name` for `values.name`. */
export interface Change {
  update: string;
  condition?: string;
  values?: Record<string, unknown>;
  returns?: "ALL_NEW" | "NONE";
}

export interface Search {
  condition: string;
  values: Record<string, unknown>;
  /** An index is read newest first, and only eventually consistently. */
  index?: string;
  limit?: number;
}

const BATCH_ITEMS = 25;
const BATCH_ATTEMPTS = 12;
const CONDITION_FAILED = ["ConditionalCheckFailedException"];

function placeholders(expressions: string, values?: Record<string, unknown>) {
  const names = [...expressions.matchAll(/#(\w+)/g)].map(([placeholder, name]) => [placeholder, name]);
  return {
    ExpressionAttributeNames: Object.fromEntries(names),
    ExpressionAttributeValues: values && Object.fromEntries(Object.entries(values).map(([k, v]) => [`:${k}`, v])),
  };
}

export class Table {
  constructor(
    private readonly client: DynamoDBDocumentClient,
    readonly name: string,
    private readonly meter: Meter,
  ) {}

  async get<Item>(key: Key): Promise<Item | undefined> {
    const command = new GetCommand({ ...this.common(), Key: key, ConsistentRead: true });
    return this.charged(PRICE.tableRead, await this.client.send(command)).Item as Item | undefined;
  }

  /** False when the item exists already. One without a version is not the pipeline's, and is replaced. */
  async create(item: Key & { version: number }): Promise<boolean> {
    const ConditionExpression = "attribute_not_exists(#version)";
    const command = new PutCommand({
      ...this.common(),
      Item: item,
      ConditionExpression,
      ...placeholders(ConditionExpression),
    });
    return this.charged(PRICE.tableWrite, await unless(CONDITION_FAILED, this.client.send(command))) !== undefined;
  }

  /** False when there was no such item. */
  async delete(key: Key): Promise<boolean> {
    const command = new DeleteCommand({ ...this.common(), Key: key, ReturnValues: "ALL_OLD" });
    return this.charged(PRICE.tableWrite, await this.client.send(command)).Attributes !== undefined;
  }

  /** The item after the change, or nothing when the condition did not hold or `returns` asks for nothing. */
  async update<Item>(key: Key, { update, condition, values, returns = "ALL_NEW" }: Change): Promise<Item | undefined> {
    const command = new UpdateCommand({
      ...this.common(),
      Key: key,
      UpdateExpression: update,
      ConditionExpression: condition,
      ReturnValues: returns,
      ...placeholders(`${update} ${condition}`, values),
    });
    const changed = await unless(CONDITION_FAILED, this.client.send(command));
    return this.charged(PRICE.tableWrite, changed)?.Attributes as Item | undefined;
  }

  async putAll(items: Key[]): Promise<void> {
    for (let first = 0; first < items.length; first += BATCH_ITEMS) {
      await this.putBatch(items.slice(first, first + BATCH_ITEMS));
    }
  }

  /** A page may be short, or empty, with more to come. */
  async query<Item>({ condition, values, index, limit }: Search): Promise<Item[]> {
    const items: Item[] = [];
    const input: QueryCommandInput = {
      ...this.common(),
      ...(index ? { IndexName: index, ScanIndexForward: false } : { ConsistentRead: true }),
      KeyConditionExpression: condition,
      Limit: limit,
      ...placeholders(condition, values),
    };
    let from: QueryCommandInput["ExclusiveStartKey"];
    do {
      const page = await this.client.send(new QueryCommand({ ...input, ExclusiveStartKey: from }));
      items.push(...((this.charged(PRICE.tableRead, page).Items ?? []) as Item[]));
      from = page.LastEvaluatedKey;
    } while (from && items.length < (limit ?? Number.POSITIVE_INFINITY));
    return items.slice(0, limit);
  }

  private async putBatch(items: Key[]): Promise<void> {
    let requests: BatchWriteCommandInput["RequestItems"] = {
      [this.name]: items.map((Item) => ({ PutRequest: { Item } })),
    };
    for (let attempt = 0; attempt < BATCH_ATTEMPTS; attempt++) {
      const command: BatchWriteCommand = new BatchWriteCommand({
        RequestItems: requests,
        ReturnConsumedCapacity: "TOTAL",
      });
      const { UnprocessedItems, ConsumedCapacity } = await this.client.send(command);
      this.charged(PRICE.tableWrite, { ConsumedCapacity: ConsumedCapacity?.[0] });
      if (!UnprocessedItems?.[this.name]?.length) return;
      requests = UnprocessedItems;
      await sleep(Math.random() * Math.min(5000, 20 * 2 ** attempt));
    }
    throw new Unavailable(`DynamoDB still left items unwritten after ${BATCH_ATTEMPTS} attempts`);
  }

  private common() {
    return { TableName: this.name, ReturnConsumedCapacity: "TOTAL" } as const;
  }

  private charged<Answer extends { ConsumedCapacity?: { CapacityUnits?: number } } | undefined>(
    price: number,
    answer: Answer,
  ): Answer {
    this.meter.charge(price * (answer?.ConsumedCapacity?.CapacityUnits ?? 1));
    return answer;
  }
}
