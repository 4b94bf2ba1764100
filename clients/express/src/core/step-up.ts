// Re-authentication: a route that wants a factor from the last minutes.
import type { Client } from './client.js';
import { sendOnTrip } from './departures.js';
import type { AppSession, Exchange } from './exchange.js';
import { isNavigation, pageLoaderOf } from './page-loads.js';
import { answer, fullLoad, messagePage, pointingTo } from './pages.js';
import type { SignIn } from './sign-in.js';

export function gaveFactorWithin({ roster }: Client, { mark }: SignIn, span: number): boolean {
  return mark?.factorGivenAt !== undefined && roster.clock.since(mark.factorGivenAt) <= span;
}

export async function askForFactor(exchange: Exchange, session: AppSession): Promise<Response> {
  const { request } = exchange;
  if (session.signIn.impersonation) {
    return answer(403);
  }

  const loader = pageLoaderOf(request);
  if (loader === 'browser') {
    return sendOnTrip(exchange, session, 'step_up', exchange.here);
  }

  if (loader !== undefined) {
    return pointingTo(exchange.urlOf('step-up'), fullLoad(loader, exchange.here));
  }

  // What was posted cannot be sent again, so that browser comes back to the form.
  const isForm = request.method === 'POST' && (isNavigation(request) || request.headers.has('X-Turbo-Request-Id'));
  const tryAgainUrl = exchange.urlOf('step-up', { returnUrl: exchange.cameFrom });
  return pointingTo(exchange.urlOf('step-up'), isForm ? await messagePage(exchange, { name: 'form-not-sent', tryAgainUrl }) : answer(403));
}
