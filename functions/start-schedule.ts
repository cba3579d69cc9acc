import { patiently } from "../src/cloud/tasks/patience.js";
import { startSchedule } from "../src/cloud/tasks/start-schedule.js";
import { handlerOf } from "./handler.js";

export const handler = handlerOf(patiently(startSchedule));
