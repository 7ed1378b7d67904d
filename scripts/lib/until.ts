import { setTimeout as pause } from 'node:timers/promises';

/** Waits for a condition. The deadline only turns a hang into a message. */
export async function until<Value>(what: string, check: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  const deadline = Date.now() + 30_000;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await check();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await pause(20);
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
