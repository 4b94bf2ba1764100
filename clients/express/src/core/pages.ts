// The few answers that the adapter gives by itself.
import type { Exchange } from './exchange.js';
import type { PageLoader } from './page-loads.js';
import { sha256 } from './roster-names.js';

/** A page that the app may replace. */
export interface Page {
  name: 'unreachable' | 'leave' | 'refused' | 'form-not-sent';
  /** Where its link leads. */
  tryAgainUrl: string;
  /** For a held session: a form to post to `url`, with `token` in a hidden field of that name. */
  signOut?: { url: string; token: string };
}

export const LOCATION_HEADER = 'TwoFactor-Location';

const WORDS = {
  'unreachable': [503, "We can't check your sign-in right now", "Two-factor sign-in isn't answering. Wait a moment, and try again.", 'Try again'],
  'leave': [200, "Your sign-in isn't finished", 'Try again to finish it, or sign out.', 'Try again'],
  'refused': [400, "We couldn't finish your sign-in", 'The link was too old or already used, or someone has signed in or out in another tab.', 'Try again'],
  'form-not-sent': [403, 'Your form was not sent', "Confirm that it's you, and then send the form again.", 'Confirm and go back'],
} as const;

// A fragment may be secret, so it stays in the tab. `keep` and `restore` name the page that it belongs to.
const FRAGMENT_SCRIPT = `try {
  const { keep, restore } = document.currentScript.dataset;
  if (keep && location.hash) sessionStorage.setItem('twofactor:' + keep, location.hash);
  const fragment = restore && sessionStorage.getItem('twofactor:' + restore);
  if (fragment) {
    sessionStorage.removeItem('twofactor:' + restore);
    location.replace(restore.split('#')[0] + fragment);
  }
} catch {}`;

const STYLE = 'body { font-family: system-ui, sans-serif; line-height: 1.5; max-width: 32rem; margin: 4rem auto; padding: 0 1rem } button { font: inherit }';

const POLICY = [
  "default-src 'none'",
  `script-src 'sha256-${sha256(FRAGMENT_SCRIPT).toString('base64')}'`,
  `style-src 'sha256-${sha256(STYLE).toString('base64')}'`,
  'img-src data:',
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

const HTML = { 'Content-Type': 'text/html; charset=utf-8' };

export function answer(status: number, headers: Record<string, string> = {}, body: string | null = null): Response {
  return new Response(body, { status, headers: { 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer', ...headers } });
}

export function redirect(url: string): Response {
  return answer(302, { Location: url });
}

/** Chrome holds all the redirects after a form to that page's `form-action`. A refresh is a new navigation. */
export function departurePage(url: string, returnUrl: string): Response {
  return ownPage(200, { Refresh: `0; url=${url}` }, '…', fragmentScript('keep', returnUrl));
}

/** A Strict cookie would be missing after a redirect. The page stays in view if the way back is a download. */
export function arrivalPage({ home }: Exchange, url: string): Response {
  const content = `${fragmentScript('restore', url)}\n<p><a href="${escaped(home)}">Go to the front page</a></p>`;
  return ownPage(200, { Refresh: `0; url=${url}` }, '…', content);
}

export function refreshPage(url: string, seconds: number): Response {
  return ownPage(200, { Refresh: `${String(seconds)}; url=${url}` }, '…', '');
}

/** Tells a library that loads pages by script to load this one in full. */
export function fullLoad(loader: Exclude<PageLoader, 'browser'>, url: string): Response {
  switch (loader) {
    case 'turbo':
      return ownPage(200, {}, '…', '<meta name="turbo-visit-control" content="reload">');
    case 'htmx':
      return answer(200, { 'HX-Redirect': url });
    case 'inertia':
      return answer(409, { 'X-Inertia-Location': url });
  }
}

export async function messagePage({ app, here }: Exchange, page: Page): Promise<Response> {
  const [status, title, text, link] = WORDS[page.name];
  const replaced = await app.renderPage?.(page);
  if (replaced !== undefined) {
    return answer(status, HTML, replaced);
  }

  // Under no-referrer a form's Origin is null, which an app's check for forged requests may refuse.
  return ownPage(status, { 'Referrer-Policy': 'strict-origin' }, title, `${fragmentScript('keep', here)}
<main>
<h1>${title}</h1>
<p>${text}</p>
<p><a href="${escaped(page.tryAgainUrl)}">${link}</a></p>
${page.signOut ? signOutForm(page.signOut) : ''}
</main>`);
}

export function pointingTo(url: string, response: Response): Response {
  response.headers.set(LOCATION_HEADER, url);
  return response;
}

function signOutForm({ url, token }: { url: string; token: string }): string {
  return `<form method="post" action="${escaped(url)}"><input type="hidden" name="token" value="${escaped(token)}"><button>Sign out</button></form>`;
}

function fragmentScript(action: 'keep' | 'restore', url: string): string {
  return `<script data-${action}="${escaped(url)}">${FRAGMENT_SCRIPT}</script>`;
}

function ownPage(status: number, headers: Record<string, string>, title: string, content: string): Response {
  return answer(status, { ...HTML, 'Content-Security-Policy': POLICY, ...headers }, `<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
${content}
</html>`);
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);
}
