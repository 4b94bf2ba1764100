const said = new Set<string>();
const MOST_SAID = 200;

export function misuse(message: string): Error {
  return new TypeError(`twofactorblazor: ${message}`);
}

/** As one line, whatever a user or a proxy put into it. */
export function warn(message: string): void {
  console.warn(`twofactorblazor: ${message.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}`);
}

export function warnOnce(message: string): void {
  if (said.has(message) || said.size >= MOST_SAID) {
    return;
  }

  said.add(message);
  warn(message);
}

/** `fetch` keeps the useful part in `cause`. */
export function causeOf(error: unknown): string {
  const { message, cause, code } = error as { message?: string; cause?: unknown; code?: string };
  const text = [message, code].find(Boolean) ?? String(error);
  return cause === undefined ? text : `${text}: ${causeOf(cause)}`;
}
