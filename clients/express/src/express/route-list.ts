import type { Request } from 'express';
import { match } from 'path-to-regexp';
import { misuse } from '../core/log.js';

interface ListedRoute {
  method: string;
  pattern: string;
  matches?: (path: string) => unknown;
}

/** Routes such as `GET /login/verify/:token`, by their whole path. */
export class RouteList {
  private readonly routes: ListedRoute[];

  constructor(option: string, routes: readonly string[]) {
    this.routes = routes.map((route) => {
      const [, method, pattern] = /^(GET|POST|PUT|PATCH|DELETE) (\/\S*)$/.exec(route) ?? [];
      if (method === undefined || pattern === undefined) {
        throw misuse(`${option} has '${route}'. Write a method and a path, such as 'POST /login'.`);
      }

      return { method, pattern, matches: matcherFor(pattern) };
    });
  }

  has(req: Request): boolean {
    return this.routes.some(({ method, pattern, matches }) =>
      method === req.method && (matches ? matches(pathOf(req.originalUrl)) !== false : pattern === patternOf(req)));
  }
}

export function pathOf(url: string): string {
  return url.replace(/\?.*/s, '');
}

/** That of the route which has the request. Undefined while it is still among the middleware. */
export function patternOf(req: Request): string | undefined {
  const route = req.route as { path: string | RegExp } | undefined;
  return route && req.baseUrl + String(route.path);
}

/** What only Express 4 can read, such as `:id?`, counts where a route was declared in the same words. */
function matcherFor(pattern: string): ListedRoute['matches'] {
  try {
    return match(pattern.replace(/(.)\/$/, '$1'), { decode: false });
  } catch {
    return undefined;
  }
}
