// For Crossmount's own packages. It is no part of the public API.
export { type DatabaseFacts, probeDatabase } from './connect/probe.js';
