// What kind of request this is, and the app's own URLs.
import type { Request } from 'express';
import type { Call } from './client.js';

export const ROOT = '/.twofactor/';

export type Route = 'back' | 'begin' | 'cancel' | 'continue' | 'security' | 'sign-in-again' | 'step-up';

// It goes into a cookie.
const LONGEST_RETURN_URL = 2000;

// Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
const LOCAL_URL = /^\/(?![/\\])[!-~]*$/;

/** The browser will show the answer as its page. */
export function isNavigation({ headers }: Request): boolean {
  if (headers['sec-fetch-mode'] !== undefined) {
    return headers['sec-fetch-mode'] === 'navigate' && !/^(i?frame|embed|object)$/.test(String(headers['sec-fetch-dest']));
  }

  // Browsers leave those out over plain HTTP, but only a navigation asks for an upgrade.
  return headers['upgrade-insecure-requests'] !== undefined;
}

export function isPageLoad(req: Request): boolean {
  return req.method === 'GET' && isNavigation(req);
}

/** A WebSocket or an event stream. */
export function staysOpen({ headers }: Request): boolean {
  return headers.upgrade !== undefined || headers.accept === 'text/event-stream';
}

/** It was typed, or opened from a bookmark or another program, so no page's rules apply to its redirects. */
export function isUsersOwn({ headers }: Request): boolean {
  return headers['sec-fetch-site'] === 'none';
}

/** It only makes cookies Secure, so it does not matter who sent the header. */
export function isHttps(req: Request): boolean {
  return req.secure || String(req.headers['x-forwarded-proto']).startsWith('https');
}

export function pathOf(url: string): string {
  return url.replace(/\?.*/s, '');
}

/** Whatever query parser the app has set. */
export function parameter({ originalUrl }: Request, name: string): string | undefined {
  return new URLSearchParams(originalUrl.slice(pathOf(originalUrl).length)).get(name) ?? undefined;
}

export function withParameter(url: string, name: string, value: string): string {
  return url.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${name}=${encodeURIComponent(value)}`);
}

export function home({ base }: Call): string {
  return LOCAL_URL.test(base) && !base.includes(';') ? base : '/';
}

export function urlOf(call: Call, route: Route): string {
  return `${home(call).replace(/\/$/, '')}${ROOT}${route}`;
}

export function localOrHome(call: Call, url: string | undefined): string {
  return url !== undefined && url.length <= LONGEST_RETURN_URL && LOCAL_URL.test(url) ? url : home(call);
}

export function here(call: Call): string {
  return localOrHome(call, call.req.originalUrl);
}

export function cameFrom(call: Call): string {
  const { referer = '', host } = call.req.headers;
  const page = URL.canParse(referer) ? new URL(referer) : undefined;
  const isOwnPage = page !== undefined && page.host === host && !page.pathname.includes(ROOT);
  return isOwnPage ? localOrHome(call, page.pathname + page.search) : home(call);
}
