// Answers the server's question of who exists.
import type { Exchange } from './exchange.js';
import { BadToken, isInTime, numberIn, optional, readToken, signToken, textIn, type Claims } from './jwt.js';
import { misuse } from './log.js';
import { answer } from './pages.js';
import { SECOND } from './time.js';
import { claimsOf, textOfId, type UserDetails, type UserId } from './user-details.js';

export interface ListedUser extends UserDetails {
  id: UserId;
}

/** Up to `limit` users in a fixed order, from the one that follows the id `after`. */
export type ListUsers = (page: { after: string | undefined; limit: number }) => readonly ListedUser[] | Promise<readonly ListedUser[]>;

const MOST_ROLES = 1000;

export async function answerDirectory(exchange: Exchange): Promise<Response> {
  const { client: { settings, roster }, request, url } = exchange;
  try {
    const asked = readToken(settings, 'users-request+jwt', request.headers.get('TwoFactor-Request') ?? '');
    const nonce = textIn(asked, 'nonce');
    const content = isInTime(asked, roster.clock.now()) ? { users: await usersFor(exchange, asked) } : { refusal: 'clock' };
    const token = signToken(settings, 'users+jwt', roster.clock.now(), { ...content, nonce, origin: url.origin, clock: Date.now() / SECOND });
    return answer(200, { 'Content-Type': 'application/jwt' }, token);
  } catch (fault) {
    if (!(fault instanceof BadToken)) {
      throw fault;
    }

    return answer(403, { 'TwoFactor-Refusal': fault.claim, 'Content-Type': 'text/plain; charset=utf-8' }, fault.message);
  }
}

async function usersFor({ app: { listUsers } }: Exchange, asked: Claims): Promise<Claims[] | undefined> {
  const limit = numberIn(asked, 'limit');
  const after = optional(textIn, asked, 'after');
  if (!Number.isInteger(limit) || limit < 0) {
    throw new BadToken('limit');
  }

  if (!listUsers) {
    return undefined;
  }

  // To MongoDB, a limit of 0 is none.
  const users = limit === 0 ? [] : await listUsers({ after, limit });
  if (users.length > limit || users.some(({ id }) => textOfId(id) === after)) {
    throw misuse('users must give no more than limit users, and only those that follow the id in after.');
  }

  return users.map((user) => {
    const claims = claimsOf(user);
    return { ...claims, sub: textOfId(user.id), roles: claims.roles?.slice(0, MOST_ROLES) };
  });
}
