export { standIn, type StandIn } from './core/stand-in.js';
