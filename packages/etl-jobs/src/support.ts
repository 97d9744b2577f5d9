// For Crossmount's own packages. It is no part of the public API.
export { probeQueue, type QueueFacts } from './redis/probe.js';
