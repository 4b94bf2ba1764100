// The last look at an answer of the app's, just before its headers leave.
import type { Response } from 'express';
import onHeaders from 'on-headers';
import { causeOf, warn, warnOnce } from '../core/log.js';
import { isNavigation } from '../core/page-loads.js';
import { LOCATION_HEADER } from '../core/pages.js';
import type { Call } from './call.js';
import { leaveSessionCookieAlone } from './session-data.js';
import { noticeSignIn } from './sign-ins.js';
import { isEventStream, watchSocket } from './sockets.js';
import { exchangeOf } from './web-exchange.js';

// A script on another origin needs the first kind to see the answer at all. The others tell it where to go.
const HARMLESS_HEADER = /^(access-control-.*|vary|strict-transport-security|connection|date|twofactor-location|hx-redirect|x-inertia-location)$/;

export function guardAnswer(call: Call): void {
  onHeaders(call.res, () => {
    try {
      checkAnswer(call);
    } catch (error) {
      // Thrown from here, a fault of the app's `userId` could end the process.
      warn(`Could not tell who is signed in. ${causeOf(error)}`);
      emptyAnswer(call.res, 500, { keepsCookies: false });
      leaveSessionCookieAlone(call.req);
    }
  });
}

export function isRedirect(res: Response): boolean {
  return res.statusCode >= 300 && res.statusCode < 400 && res.hasHeader('Location');
}

/** Node drops what is written to a 204, as to any answer that it knows to have no body. */
export function emptyAnswer(res: Response, status: number, { keepsCookies }: { keepsCookies: boolean }): void {
  for (const name of res.getHeaderNames()) {
    if (!HARMLESS_HEADER.test(name) && !(keepsCookies && name === 'set-cookie')) {
      res.removeHeader(name);
    }
  }

  // There is no public way to say so for another status. Without this flag of Node's, every such answer is a 204.
  const hasFlag = '_hasBody' in res;
  Object.assign(res, { _hasBody: false, statusCode: hasFlag ? status : 204, statusMessage: '' });
  res.setHeader('Cache-Control', 'private, no-store');
  if (res.statusCode !== 204) {
    res.setHeader('Content-Length', 0);
  }
}

function checkAnswer(call: Call): void {
  const { adapter: { replacedIds }, req, res } = call;
  noticeSignIn(call);
  const { session } = call;
  if (session && !session.isLetIn) {
    res.setHeader(LOCATION_HEADER, exchangeOf(call).urlOf('continue'));
    res.setHeader('Cache-Control', 'private, no-store');
    if (call.hasSignedIn) {
      letOutNothing(call);
    }
  } else if (session && isEventStream(res)) {
    watchSocket(call.adapter, req, session.signIn);
  }

  // Or express-session would set a cookie over the one that another tab's verdict has just brought.
  const isStranded = !session?.isLetIn && !(call.hasSignedIn && session?.signIn.authTime !== undefined) && replacedIds.isJustReplacedIn(req);
  if (isStranded || replacedIds.has(req.sessionID)) {
    leaveSessionCookieAlone(req);
  }
}

/** The request that signs a held user in gets a redirect or an empty answer. */
function letOutNothing(call: Call): void {
  const { adapter, req, res, session } = call;
  const exchange = exchangeOf(call);
  if (session && !session.facts && !adapter.client.isSurelyHeld(session.signIn)) {
    warnOnce('A sign-in was answered before describe had settled, and so counted as held. Await noteFirstFactor(req) once you have set the user.');
  }

  if (isRedirect(res)) {
    redirectWithNoBody(res, res.statusCode, String(res.getHeader('Location')));
  } else if (res.statusCode >= 400) {
    emptyAnswer(res, res.statusCode, { keepsCookies: true });
  } else if (isNavigation(exchange.request)) {
    const returnUrl = req.method === 'GET' && !adapter.signInRoutes.has(req) ? exchange.here : exchange.home;
    redirectWithNoBody(res, 303, exchange.urlOf('continue', { returnUrl }));
  } else {
    emptyAnswer(res, 204, { keepsCookies: true });
  }
}

function redirectWithNoBody(res: Response, status: number, url: string): void {
  emptyAnswer(res, status, { keepsCookies: true });
  res.setHeader('Location', url);
}
