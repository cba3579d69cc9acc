import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import { Schedules } from "../../src/cloud/client/schedules.js";
import { confineProcessTo } from "../../src/local/environment.js";
import { arnOf, Template } from "../../src/local/template.js";
import { functionOf, isAllowed, statementsOf, statementsOfRole } from "./support/policy.js";

const ACTIONS = { POST: "CreateSchedule", GET: "GetSchedule", DELETE: "DeleteSchedule" };
const template = new Template();
const deployment = {
  scheduleGroup: template.all("AWS::Scheduler::ScheduleGroup")[0].name,
  scheduleRole: template.all("AWS::IAM::Role").find(({ name }) => name.includes("triggersschedulerole")).arn,
  scheduleTarget: functionOf("start-schedule").arn,
  deadLetters: template.all("AWS::SQS::Queue")[0].arn,
};

/** The actions and resources that IAM would check. */
const needs = [];
let created = null;

function answer(method, { pathname, searchParams }, body) {
  const [, , name] = pathname.split("/");
  if (!name) {
    needs.push(["scheduler:ListSchedules", "*"]);
    return { Schedules: [{ Name: "weekly" }] };
  }
  const group = body.GroupName ?? searchParams.get("groupName");
  needs.push([`scheduler:${ACTIONS[method]}`, arnOf("scheduler", `schedule/${group}/${name}`)]);
  if (method === "POST") {
    created = body;
    needs.push(["iam:PassRole", body.Target.RoleArn, { "iam:PassedToService": "scheduler.amazonaws.com" }]);
  }
  return created;
}

const server = createServer(async (request, response) => {
  const body = JSON.parse((await text(request)) || "{}");
  response.end(JSON.stringify(answer(request.method, new URL(request.url, "http://127.0.0.1"), body)));
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  confineProcessTo(`http://127.0.0.1:${server.address().port}`);
});
afterAll(() => server.close().closeAllConnections());

it("the users' policy allows the schedule commands, and the schedule's role allows its firings", async () => {
  const schedules = new Schedules(deployment);
  const weekly = { name: "weekly", input: "été.xlsx", when: "rate(7 days)", timeZone: "Europe/Berlin" };
  await schedules.add(weekly);
  expect(await schedules.list()).toEqual([weekly]);
  await schedules.remove("weekly");
  expect(needs).toHaveLength(5);
  expect(needs.filter((need) => !isAllowed(statementsOf("user"), ...need))).toEqual([]);

  const toLambda = { "iam:PassedToService": "lambda.amazonaws.com" };
  expect(isAllowed(statementsOf("user"), "iam:PassRole", deployment.scheduleRole, toLambda)).toBe(false);

  const { RoleArn, Arn, DeadLetterConfig } = created.Target;
  expect(isAllowed(statementsOfRole(RoleArn), "lambda:InvokeFunction", Arn)).toBe(true);
  expect(isAllowed(statementsOfRole(RoleArn), "sqs:SendMessage", DeadLetterConfig.Arn)).toBe(true);
});
