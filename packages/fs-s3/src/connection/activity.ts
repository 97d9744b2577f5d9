import type { Call } from '@crossmount/filesystem';
import type { IncomingMessage } from 'node:http';

interface Command {
  middlewareStack: { add(middleware: never, options: { step: 'deserialize'; priority: 'low' }): void };
}

/** S3 keeps a long copy or completion alive with spaces in its reply. They are passed on as signs of life. */
export function reportingActivity<C extends Command>(command: C, { onActivity }: Call): C {
  type Handler = (args: unknown) => Promise<{ response: { body?: Partial<IncomingMessage> } }>;
  const middleware =
    (next: Handler): Handler =>
    async (args) => {
      const result = await next(args);
      const { body } = result.response;
      const socket = body?.socket;
      if (onActivity && socket && !body.complete) {
        socket.on('data', onActivity);
        body.once?.('close', () => socket.off('data', onActivity));
      }
      return result;
    };
  command.middlewareStack.add(middleware as never, { step: 'deserialize', priority: 'low' });
  return command;
}
