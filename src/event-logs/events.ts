/** The parts of Spark's events that are read, under Spark's own names. An old Spark may leave out what is optional. */

export interface RddInfo {
  'RDD ID': number;
  Name: string;
  /** JSON with a `name`. */
  Scope?: string;
  Callsite?: string;
  'Parent IDs'?: number[];
  'Number of Partitions': number;
  'Storage Level': { 'Use Disk': boolean; 'Use Memory': boolean };
}

export interface StageInfo {
  'Stage ID': number;
  'Stage Name': string;
  /** The RDD that the stage computes comes first. */
  'RDD Info': RddInfo[];
  'Parent IDs'?: number[];
  /** A stack trace. */
  Details?: string;
  Accumulables?: { ID: number; Value?: string | number; Metadata?: string }[];
}

export interface PlanInfo {
  nodeName: string;
  simpleString: string;
  children: PlanInfo[];
  metadata?: { Location?: string };
  metrics: { name: string; accumulatorId: number }[];
}

type Figures = Record<string, number | undefined>;

export interface TaskMetrics {
  'Executor Deserialize Time'?: number;
  'Executor Run Time'?: number;
  'Result Size'?: number;
  'Disk Bytes Spilled'?: number;
  'Input Metrics'?: Figures;
  'Output Metrics'?: Figures;
  'Shuffle Read Metrics'?: Figures;
  'Shuffle Write Metrics'?: Figures;
}

/** By the name of each, without its package and `SparkListener`. */
export interface Events {
  LogStart: { 'Spark Version': string };
  EnvironmentUpdate: { 'Spark Properties': Record<string, string>; 'System Properties'?: Record<string, string> };
  ApplicationStart: { 'App Name': string; 'App ID'?: string; Timestamp: number };
  ApplicationEnd: object;
  ExecutorAdded: { 'Executor ID': string; 'Executor Info': { 'Total Cores': number } };
  ExecutorRemoved: { 'Executor ID': string };
  BlockUpdated: { 'Block Updated Info': { 'Block ID': string; 'Memory Size': number; 'Disk Size': number } };
  UnpersistRDD: { 'RDD ID': number };
  JobStart: { 'Job ID': number; 'Stage Infos': StageInfo[]; Properties?: Record<string, string> };
  JobEnd: { 'Job ID': number };
  StageSubmitted: { 'Stage Info': StageInfo };
  StageCompleted: { 'Stage Info': StageInfo };
  TaskEnd: {
    'Stage ID': number;
    'Task End Reason': { Reason: string };
    'Task Info': { Index: number };
    'Task Metrics'?: TaskMetrics;
  };
  SQLExecutionStart: { executionId: number; description: string; details: string; sparkPlanInfo: PlanInfo };
  SQLAdaptiveExecutionUpdate: { executionId: number; sparkPlanInfo: PlanInfo };
  DriverAccumUpdates: { executionId: number; accumUpdates: [id: number, value: number][] };
  SQLExecutionEnd: { executionId: number };
}

/** Spark writes the name first, so most lines need not be parsed to be passed over. */
export function nameOfEvent(line: Buffer): string | undefined {
  return /^(?:\xef\xbb\xbf)?\s*\{\s*"Event"\s*:\s*"(?:[\w.$]*\.)?(?:SparkListener)?([\w$]+)"/.exec(
    line.toString('latin1', 0, 160),
  )?.[1];
}
