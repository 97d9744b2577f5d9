export { Jobs } from './api/jobs.js';
export type { JobsOptions, RunPendingOptions, WorkOptions } from './api/options.js';
export { type Dashboard, type DashboardOptions, serveDashboard } from './dashboard/server.js';
export type { ScheduleOptions, Schedules, ScheduleStatus } from './schedules/schedules.js';
