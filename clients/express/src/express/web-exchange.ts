// Between Express's request and answer and the web's, on which the core works.
import type { Request as ExpressRequest } from 'express';
import { Exchange } from '../core/exchange.js';
import type { Call } from './call.js';

const LONGEST_FORM = 4096;
const WEB_METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE)$/;

/** Made only when it is needed, which it is not for a request that passes. */
export function exchangeOf(call: Call, body?: string): Exchange {
  const { adapter: { client, options, hasSessions, loginPath, origin }, req, res, base } = call;
  call.exchange ??= new Exchange(client, webRequestOf(req, origin ?? originOf(req), body), {
    base,
    loginPath: hasSessions ? loginPath : undefined,
    listUsers: options.users,
    renderPage: (page) => options.renderPage?.(page, req),
    setCookie: (line) => res.append('Set-Cookie', line),
  });
  return call.exchange;
}

export async function send({ res }: Call, response: Response): Promise<void> {
  const body = Buffer.from(await response.arrayBuffer());
  res.statusCode = response.status;
  res.setHeader('Content-Length', body.length);
  response.headers.forEach((value, name) => res.setHeader(name, value));

  // It would cut a popup from its opener.
  res.removeHeader('Cross-Origin-Opener-Policy');
  res.end(body);
}

/** Whether or not a body parser has read it. */
export async function formOf(req: ExpressRequest): Promise<string> {
  if (req.readableEnded) {
    const { token } = (req.body ?? {}) as { token?: unknown };
    return typeof token === 'string' ? new URLSearchParams({ token }).toString() : '';
  }

  let text = '';
  for await (const chunk of req) {
    text = (text + String(chunk)).slice(0, LONGEST_FORM);
  }

  return text;
}

function webRequestOf({ method, headers, originalUrl }: ExpressRequest, origin: string, body: string | undefined): Request {
  const pairs = Object.entries(headers).filter(([name]) => !name.startsWith(':')).map(([name, value]): [string, string] => [name, String(value)]);
  const path = originalUrl.startsWith('/') ? originalUrl : '/';
  return new Request(origin + path, { method: WEB_METHOD.test(method) ? method : 'OPTIONS', headers: pairs, body });
}

/** The server takes only origins that it knows. A forwarded host counts under Express's `trust proxy`. */
function originOf(req: ExpressRequest): string {
  const { host = '', 'x-forwarded-host': forwardedHost = '', 'x-forwarded-proto': forwardedProtocol = '' } = req.headers;
  const protocol = req.secure || String(forwardedProtocol).startsWith('https') ? 'https' : 'http';
  const hosts = [String(forwardedHost).replace(/\s*,.*/, ''), host];
  const trusted = hosts.find((name) => name.replace(/:\d+$/, '') === req.hostname) ?? '';
  return URL.canParse(`${protocol}://${trusted}`) ? new URL(`${protocol}://${trusted}`).origin : `${protocol}://unknown.invalid`;
}
