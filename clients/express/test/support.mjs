// Apps on loopback, and a browser that makes the server's verdicts by hand.
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import express from 'express';
import session from 'express-session';
import { Passport } from 'passport';
import { twoFactor } from 'twofactorblazor-express';

export const examples = JSON.parse(readFileSync(new URL('../../../docs/examples/second-step.json', import.meta.url)));
export const options = { url: examples.publicUrl, clientId: examples.clientId, key: examples.key };
export const MINUTE = 60_000;

const NAVIGATION = { 'Sec-Fetch-Mode': 'navigate', 'Sec-Fetch-Dest': 'document' };

export const sessions = (more) => session({ secret: 'not secret', resave: false, saveUninitialized: true, ...more });

export function newPassport() {
  const passport = new Passport();
  passport.serializeUser((user, done) => done(null, user.id));
  passport.deserializeUser((id, done) => done(null, { id }));
  return passport;
}

export function passportApp(more, framework = express) {
  const app = framework().use(sessions(more?.sessions), newPassport().session(), twoFactor({ ...options, ...more }));
  app.post(['/login', '/link'], (req, res) => req.login({ id: req.query.user }, () => res.send('in')));
  app.all('/who', (req, res) => res.send(req.user?.id ?? 'nobody'));
  return app;
}

/** Its login never changes the session's id. */
export function plainApp(more) {
  const app = express().use(sessions(more?.sessions), twoFactor({ ...options, userId: (req) => req.session.userId, ...more }));
  app.post(['/login', '/link'], (req, res) => {
    Object.assign(req.session, req.query.user && { userId: req.query.user }, req.query.admin && { isAdmin: true });
    res.send('in');
  });
  app.all('/who', (req, res) => res.send(req.session.userId ?? 'nobody'));
  return app;
}

/** Also stops the clock, and records warnings as `t.warnings`. */
export async function visit(t, app, base = '') {
  t.mock.timers.enable({ apis: ['Date'], now: examples.now * 1000 });
  t.warnings = [];
  t.mock.method(console, 'warn', (line) => t.warnings.push(line));
  const server = app.set('env', 'test').listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return new Browser(server, base);
}

export function verdictFor(departure, changes) {
  const now = Math.floor(Date.now() / 1000);
  const { sub, nonce } = departure.handOff;
  const claims = { iss: options.url, aud: options.clientId, sub, nonce, proof: 'passkey', resume: 'opaque', auth_time: now, iat: now, exp: now + 120 };
  const signed = [{ alg: 'HS256', typ: 'verdict+jwt' }, { ...claims, ...changes }].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'));
  return [...signed, createHmac('sha256', options.key).update(signed.join('.')).digest('base64url')].join('.');
}

export class Browser {
  constructor(server, base, cookies = []) {
    Object.assign(this, { server, base, cookies: new Map(cookies), url: `http://127.0.0.1:${server.address().port}` });
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  copy() {
    return new Browser(this.server, this.base, this.cookies);
  }

  /** Settles on the answer's headers, as a browser follows a redirect. */
  async start(method, path, headers) {
    const sent = request(this.url + this.base + path, { method, headers: { Cookie: this.cookie, ...headers } }).end();
    const [answer] = await once(sent, 'response');
    for (const [name, value] of (answer.headers['set-cookie'] ?? []).map((line) => line.split(/[=;]/))) {
      this.cookies[value === '' ? 'delete' : 'set'](name, value);
    }

    return answer;
  }

  async send(method, path, headers) {
    const answer = await this.start(method, path, headers);
    const location = answer.headers.location ?? answer.headers.refresh?.replace(/\d; url=/, '');
    const claims = location?.split('handoff=')[1]?.split('.')[1];
    const handOff = claims && JSON.parse(Buffer.from(claims, 'base64url'));
    return { status: answer.statusCode, headers: answer.headers, body: await text(answer), location, handOff };
  }

  open(path) {
    return this.send('GET', path, NAVIGATION);
  }

  post(path) {
    return this.send('POST', path);
  }

  async who() {
    return (await this.send('GET', '/who')).body;
  }

  comeBack(departure, changes) {
    return this.open(`/.twofactor/back?verdict=${verdictFor(departure, changes)}`);
  }

  async setOut(query = 'user=max') {
    await this.post(`/login?${query}`);
    return this.open('/who');
  }

  async signIn(query) {
    await this.comeBack(await this.setOut(query));
    return this;
  }
}
