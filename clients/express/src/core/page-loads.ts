// Tells a page load from the other requests of a page.

export type PageLoader = 'browser' | 'turbo' | 'htmx' | 'inertia';

const SCRIPT_HEADERS = ['X-Requested-With', 'X-Turbo-Request-Id', 'HX-Request', 'X-Inertia'];
const PURPOSE_HEADERS = ['Sec-Purpose', 'Purpose', 'X-Sec-Purpose', 'X-Moz'];

/** The browser will show the answer as its page. */
export function isNavigation({ headers }: Request): boolean {
  const mode = headers.get('Sec-Fetch-Mode');
  if (!/^(document|empty)$/.test(headers.get('Sec-Fetch-Dest') ?? 'empty') || isPrefetch(headers)) {
    return false;
  }

  if (mode === 'navigate') {
    return true;
  }

  // Firefox behind a service worker says same-origin. Old Safari says nothing, and neither does any browser over plain HTTP.
  const wantsPage = headers.has('Upgrade-Insecure-Requests') || /^text\/html,\s*application\/xhtml/.test(headers.get('Accept') ?? '');
  return (mode === null || mode === 'same-origin') && wantsPage && !SCRIPT_HEADERS.some((name) => headers.has(name));
}

/** Undefined if it is no page load. */
export function pageLoaderOf(request: Request): PageLoader | undefined {
  const { method, headers } = request;
  if (method !== 'GET') {
    return undefined;
  }

  if (headers.has('X-Turbo-Request-Id')) {
    return headers.has('Turbo-Frame') ? undefined : 'turbo';
  }

  if (headers.has('HX-Boosted')) {
    return 'htmx';
  }

  if (headers.has('X-Inertia')) {
    return 'inertia';
  }

  return isNavigation(request) ? 'browser' : undefined;
}

/** It says that it is something else, such as an image on another site. A test's client or `curl` says nothing. */
export function isSurelyNoNavigation(request: Request): boolean {
  const { headers } = request;
  const saysWhatItIs = headers.has('Sec-Fetch-Mode') || isPrefetch(headers) || SCRIPT_HEADERS.some((name) => headers.has(name));
  return saysWhatItIs && !isNavigation(request);
}

function isPrefetch(headers: Headers): boolean {
  return PURPOSE_HEADERS.some((name) => headers.get(name)?.includes('prefetch'));
}
