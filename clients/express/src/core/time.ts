// Spans are in milliseconds. Times on the wire are Unix seconds by the server's clock.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** By the wall clock, since a process may be frozen. What lies far in the future counts as old, for the clock was put back. */
export function ageOf(localTime: number): number {
  return Math.abs(Date.now() - localTime);
}

export class ServerClock {
  /** The server's clock less ours, in milliseconds. */
  correction = 0;

  now(): number {
    return this.fromLocal(Date.now());
  }

  fromLocal(localTime: number): number {
    return Math.max(0, Math.round(localTime + this.correction) / SECOND);
  }

  toLocal(serverTime: number): number {
    return Math.round(serverTime * SECOND - this.correction);
  }

  /** In milliseconds. */
  since(serverTime: number): number {
    return Date.now() - this.toLocal(serverTime);
  }

  setTo(serverTime: number): void {
    this.correction = Math.round(serverTime * SECOND - Date.now());
  }
}
