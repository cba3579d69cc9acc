import { DescribeExecutionCommand, type SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import { unless } from "./failures.js";

/** One execution of a run. A run begins on leg 0, and each handover starts the next. */
export interface Leg {
  runId: string;
  leg: number;
}

export interface ExecutionState {
  status?: string;
  error?: string | null;
  cause?: string | null;
}

const executionName = ({ runId, leg }: Leg) => (leg === 0 ? runId : `${runId}_${leg}`);

export function legOf(name: string): Leg {
  const [runId, leg = 0] = name.split("_");
  return { runId, leg: Number(leg) };
}

export const executionArn = (stateMachine: string, name: string) =>
  `${stateMachine.replace(":stateMachine:", ":execution:")}:${name}`;

export class Executions {
  constructor(
    private readonly client: SFNClient,
    private readonly stateMachine: string,
  ) {}

  /** Safe to repeat: the name and the input are the same each time. */
  async start({ runId, leg }: Leg): Promise<void> {
    const command = new StartExecutionCommand({
      stateMachineArn: this.stateMachine,
      name: executionName({ runId, leg }),
      input: JSON.stringify({ runId, leg }),
    });
    await unless(["ExecutionAlreadyExists"], this.client.send(command));
  }

  /** Nothing when it was never started, and no status when the quota of this call is spent. */
  describe(leg: Leg): Promise<ExecutionState | undefined> {
    const command = new DescribeExecutionCommand({ executionArn: executionArn(this.stateMachine, executionName(leg)) });
    const described = unless(["ThrottlingException"], this.client.send(command)).then((state) => state ?? {});
    return unless(["ExecutionDoesNotExist"], described);
  }
}
