export { type ConformanceOptions, type Subject, testConformance } from './testing/conformance.js';
