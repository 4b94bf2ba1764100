// Apps and a server on loopback, and a browser that makes the server's verdicts by hand.
import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import express from 'express';
import session from 'express-session';
import { Passport } from 'passport';
import { twoFactor } from 'twofactorblazor-express';

export const examples = JSON.parse(readFileSync(new URL('../../../docs/examples/second-step.json', import.meta.url)));
export const MINUTE = 60_000;
export const PAGE_LOAD = { 'Sec-Fetch-Mode': 'navigate', 'Sec-Fetch-Dest': 'document' };

export const now = () => Date.now() / 1000;
export const claimsIn = (token) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url'));

export function signed(typ, claims) {
  const parts = [{ alg: 'HS256', typ }, { aud: examples.clientId, iat: now(), exp: now() + 120, ...claims }];
  const content = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${content}.${createHmac('sha256', examples.key).update(content).digest('base64url')}`;
}

export const sessions = (more) => session({ secret: 'not secret', resave: false, saveUninitialized: false, ...more });

export function newPassport(Kind = Passport) {
  const passport = new Kind();
  passport.serializeUser((user, done) => done(null, user.id));
  passport.deserializeUser((id, done) => done(null, { id }));
  return passport;
}

async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Stops the clock, and starts a server whose roster says that Max has a factor. Eve has none. */
export async function newRig(t) {
  t.mock.timers.enable({ apis: ['Date'], now: examples.now * 1000 });
  const rig = new Rig(t);
  t.mock.method(console, 'warn', (line) => rig.warnings.push(line));
  rig.options.url = await listen(t, createServer((req, res) => rig.answer(req, res)));
  rig.enrol('max');
  return rig;
}

class Rig {
  warnings = [];
  roster = { whole: true, void: 0, rules: {}, accounts: {} };
  requests = 0;
  isDown = false;

  constructor(t) {
    this.t = t;
    this.options = { clientId: examples.clientId, key: examples.key, rosterFolder: mkdtempSync(join(tmpdir(), 'twofactor-roster-')) };
    process.once('exit', () => rmSync(this.options.rosterFolder, { recursive: true, force: true }));
  }

  enrol(userId, { stamp = 1, voidTime = 0, status = 1 } = {}) {
    const key = createHash('sha256').update(`${examples.clientId}:${userId}`).digest().subarray(0, 16).toString('base64url');
    this.roster.accounts[key] = [stamp, voidTime, null, status, 7];
  }

  /** The next request waits for a refresh. */
  age() {
    this.t.mock.timers.tick(31_000);
  }

  answer(req, res) {
    const { nonce } = claimsIn(req.headers['twofactor-request']);
    this.requests += 1;
    res.statusCode = this.isDown ? 502 : 200;
    res.end(signed('roster+jwt', { iss: this.options.url, nonce, cursor: 'opaque', ...this.roster }));
  }

  /** The middleware of an app with Passport, in its order. */
  passportStack({ sessions: sessionOptions, passport = newPassport(), ...more } = {}) {
    return [sessions(sessionOptions), passport.session(), twoFactor({ ...this.options, passport, ...more })];
  }

  passportApp(more, framework = express) {
    return withRoutes(framework().use(this.passportStack(more)), byPassport);
  }

  plainStack({ sessions: sessionOptions, ...more } = {}) {
    return [sessions(sessionOptions), twoFactor({ ...this.options, userId: (req) => req.session.userId, ...more })];
  }

  /** Its login never changes the session's id. */
  plainApp(more) {
    return withRoutes(express().use(this.plainStack(more)), bySession);
  }

  async visit(app, base = '') {
    const server = createServer(app.set('env', 'test'));
    return new Browser({ server, url: await listen(this.t, server), base, issuer: this.options.url });
  }
}

export const byPassport = {
  signIn: (req, id, done) => req.login({ id }, done),
  who: (req) => req.user?.id,
};

export const bySession = {
  signIn(req, id, done) {
    req.session.userId = id;
    done();
  },
  who: (req) => req.session.userId,
};

export function withRoutes(app, { signIn, who }) {
  app.post(['/login', '/link'], (req, res) => signIn(req, req.query.user, () => res.set('User', req.query.user).send(`Hello, ${req.query.user}`)));
  app.all('/who', (req, res) => res.send(who(req) ?? 'nobody'));
  return app.get('/session', (req, res) => res.json(req.session));
}

class Browser {
  constructor(site, cookies = []) {
    Object.assign(this, site, { site, cookies: new Map(cookies) });
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  get sessionId() {
    return /s%3A([^.]+)/.exec(this.cookies.get('connect.sid'))[1];
  }

  /** At the same site, or at another browser's. */
  copy({ site } = this) {
    return new Browser(site, this.cookies);
  }

  another() {
    return new Browser(this.site);
  }

  /** Settles on the answer's headers, as a browser follows a redirect. */
  async start(method, path, headers, body) {
    const sent = request(this.url + this.base + path, { method, headers: { Cookie: this.cookie, ...headers } }).end(body);
    const [answer] = await once(sent, 'response');
    for (const [name, value] of (answer.headers['set-cookie'] ?? []).map((line) => line.split(/[=;]/))) {
      this.cookies[value === '' ? 'delete' : 'set'](name, value);
    }

    return answer;
  }

  async send(method, path, headers, body) {
    const answer = await this.start(method, path, headers, body);
    const location = answer.headers.location ?? answer.headers.refresh?.replace(/\d; url=/, '');
    const token = location?.split('handoff=')[1];
    return { status: answer.statusCode, headers: answer.headers, body: await text(answer), location, handOff: token && claimsIn(token) };
  }

  open(path) {
    return this.send('GET', path, PAGE_LOAD);
  }

  get(path, headers) {
    return this.send('GET', path, headers);
  }

  post(path, headers, body) {
    return this.send('POST', path, headers, body);
  }

  async who() {
    return (await this.get('/who')).body;
  }

  wayBack({ handOff: { sub, nonce } }, changes) {
    const yes = { iss: this.issuer, sub, nonce, outcome: 'yes', proof: 'passkey', auth_time: now(), stamp: 1, rules_at: 1 };
    return `/_twofactor/back?verdict=${signed('verdict+jwt', { ...yes, ...changes })}`;
  }

  comeBack(departure, changes) {
    return this.open(this.wayBack(departure, changes));
  }

  async setOut(user = 'max') {
    await this.post(`/login?user=${user}`);
    return this.open('/who');
  }

  async signIn(user) {
    await this.comeBack(await this.setOut(user));
    return this;
  }
}
