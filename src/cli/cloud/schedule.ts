import { Schedules } from "../../cloud/client/schedules.js";
import { SCHEDULE_NAME } from "../../cloud/firing.js";
import { inputName, PREFIX } from "../../cloud/layout.js";
import { inputError } from "../../model/faults/errors.js";
import { listing } from "../table.js";
import { note, print, printJson } from "../terminal.js";
import { connect, type StackFlags } from "./connect.js";

const EXPRESSION = /^(cron\(\S+( \S+){5}\)|rate\([1-9]\d* (minute|hour|day)s?\)|at\(\d{4}(-\d\d){2}T\d\d(:\d\d){2}\))$/;

function checkSchedule(name: string, when: string, timeZone: string): void {
  if (!SCHEDULE_NAME.test(name))
    throw inputError(name, 'a schedule\'s name has 1 to 64 letters, digits, "-", "_" and "."');
  if (!EXPRESSION.test(when)) {
    const forms = "cron(minute hour day month weekday year), rate(1 day) or at(2030-01-31T06:00:00)";
    throw inputError("--when", `must be ${forms}, not "${when}"`);
  }
  try {
    new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    throw inputError("--time-zone", `must be a zone such as Europe/Berlin, not "${timeZone}"`);
  }
}

export async function addCommand(name: string, given: string, flags: StackFlags & { when: string; timeZone: string }) {
  const { when, timeZone } = flags;
  checkSchedule(name, when, timeZone);
  const { bucket, deployment } = await connect(flags);
  const input = inputName(given);
  if (!(await bucket.head({ key: PREFIX.inputs + input }))) {
    throw inputError(given, "no input has this name. Submit it first; `sitecut runs` shows the names.");
  }
  await new Schedules(deployment).add({ name, input, when, timeZone });
  note(`Added ${name}: ${input} will be re-planned at ${when}, ${timeZone}.`);
}

export async function listCommand(flags: StackFlags & { json?: boolean }): Promise<void> {
  const schedules = await new Schedules((await connect(flags)).deployment).list();
  if (flags.json) for (const schedule of schedules) await printJson(schedule);
  else if (schedules.length === 0) note("There are no schedules.");
  else {
    await print(
      listing(schedules, [
        { heading: "Name", align: "l", cell: ({ name }) => name },
        { heading: "Input", align: "l", cell: ({ input }) => input },
        { heading: "When", align: "l", cell: ({ when }) => when },
        { heading: "Time zone", align: "l", cell: ({ timeZone }) => timeZone },
      ]),
    );
  }
}

export async function removeCommand(name: string, flags: StackFlags): Promise<void> {
  await new Schedules((await connect(flags)).deployment).remove(name);
  note(`Removed ${name}.`);
}
