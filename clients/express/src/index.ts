export { impersonate } from './impersonation.js';
export { twoFactor } from './middleware.js';
export type { TwoFactorOptions, UserDetails, UserId } from './options.js';
export { requireSecondFactor } from './step-up.js';
export { beginSecondStep, finishSecondStep, type Beginning, type Verdict } from './tokens.js';
