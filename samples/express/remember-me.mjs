import { randomUUID } from 'node:crypto';

const THIRTY_DAYS = 30 * 24 * 60 * 60 * 1000;
const remembered = new Map();

const tokenOf = (req) => /(?:^|; )remember=([\w-]+)/.exec(req.headers.cookie ?? '')?.[1];

export function remember(req, res) {
  const token = randomUUID();
  remembered.set(token, req.user);
  res.cookie('remember', token, { httpOnly: true, sameSite: 'strict', maxAge: THIRTY_DAYS });
}

export function signIn(req, res, next) {
  const customer = remembered.get(tokenOf(req));
  if (req.user || !customer) {
    next();
    return;
  }

  req.login(customer, next);
}

export function forget(req, res) {
  remembered.delete(tokenOf(req));
  res.clearCookie('remember');
}
