// For Crossmount's own packages. It is no part of the public API.
export { probeQueue } from './redis/probe.js';
