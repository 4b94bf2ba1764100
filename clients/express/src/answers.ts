// The few answers that the adapter gives by itself.
import type { Call } from './client.js';
import { home, isUsersOwn, urlOf, withParameter, type Route } from './requests.js';

const AGAIN = 'again';

export function pointScriptTo(call: Call, route: Route): string {
  const url = urlOf(call, route);
  if (!call.res.headersSent) {
    call.res.setHeader('TwoFactor-Location', url);
  }

  return url;
}

export function refuse(call: Call, status: number): void {
  answer(call, status, {});
}

export function redirect(call: Call, url: string): void {
  answer(call, 302, { Location: url });
}

/**
 * To the server. Chrome holds all the redirects after a form to that page's `form-action`, and a request does not say
 * whether a form began it. A refresh is a new navigation.
 */
export function leave(call: Call, url: string): void {
  (isUsersOwn(call.req) ? redirect : refresh)(call, url);
}

export function timesAskedAgain({ req }: Call): number {
  return req.originalUrl.split(`${AGAIN}=1`).length - 1;
}

/** The first time at once, and then after a second. */
export function askAgain(call: Call): void {
  refresh(call, withParameter(call.req.originalUrl, AGAIN, '1'), timesAskedAgain(call));
}

export function failedVerdict(call: Call): void {
  page(call, 400, {}, `<title>Sign-in not finished</title>
<main>
<h1>We couldn't finish your sign-in</h1>
<p>The link was too old or already used, or someone has signed in or out in another tab.</p>
<p><a href="${escaped(home(call))}">Try again</a></p>
<p><a href="${escaped(urlOf(call, 'cancel'))}">Cancel</a></p>
</main>`);
}

function refresh(call: Call, url: string, seconds = 0): void {
  page(call, 200, { Refresh: `${String(seconds)}; url=${url}` }, '<title>…</title><link rel="icon" href="data:,">');
}

function page(call: Call, status: number, headers: Record<string, string>, content: string): void {
  answer(call, status, { ...headers, 'Content-Type': 'text/html; charset=utf-8' }, `<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
${content}
</html>`);
}

function answer({ res }: Call, status: number, headers: Record<string, string>, body = ''): void {
  res.statusCode = status;
  for (const [name, value] of Object.entries({ ...headers, 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' })) {
    res.setHeader(name, value);
  }

  res.end(body);
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);
}
