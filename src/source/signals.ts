import { setImmediate } from 'node:timers/promises';

const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * A signal that would end the process during `step` ends it afterwards. Listening for a whole run would not do: Node
 * calls no listener while code runs, so Ctrl-C could not stop a transform that loops.
 */
export async function uninterrupted(step: () => void): Promise<void> {
  let caught: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => {
    caught = signal;
  };
  const held = STOPS.filter((signal) => process.listenerCount(signal) === 0);
  for (const signal of held) process.on(signal, note);
  try {
    step();
  } finally {
    // The event loop looks for signals between the two.
    await setImmediate();
    await setImmediate();
    for (const signal of held) process.off(signal, note);
    if (caught) process.kill(process.pid, caught);
  }
}
