/** Turns the events of one log into an `Application`. */
import { basename } from 'node:path';
import type { Application } from './application.ts';
import { callSiteIn, callSiteOfTrace, filesOfTrace } from './call-sites.ts';
import { type Events, nameOfEvent } from './events.ts';
import { Queries } from './queries.ts';
import { Stages } from './stages.ts';
import { add, sumOf, workOf } from './work.ts';

const SETTINGS = ['spark.master', 'spark.executor.memory', 'spark.executor.cores'];

type Handlers = { [Name in keyof Events]: (event: Events[Name]) => void };

export class Recorder {
  hasEvents = false;
  /** Lines that could not be read, but for the last: a log in progress often ends within one. */
  unreadable = 0;
  private isTorn = false;
  private readonly application: Application;
  private readonly stages = new Stages();
  private readonly queries = new Queries();
  private readonly executors = new Map<string, number>();
  private readonly packages = new Map<string, Set<string>>();

  constructor(path: string) {
    this.application = {
      id: basename(path),
      name: '',
      startedAt: 0,
      path,
      isFinished: false,
      flaws: [],
      settings: {},
      cores: { total: 0, each: 0 },
      packages: {},
      work: sumOf([]),
      stages: [],
      queries: [],
      computations: {},
      largestBroadcast: 0,
    };
  }

  take(line: Buffer): void {
    if (line.length <= 1) return;
    if (this.isTorn) this.unreadable++;
    const name = nameOfEvent(line);
    this.hasEvents ||= name !== undefined;
    this.isTorn = name === undefined;
    try {
      if (name && Object.hasOwn(this.handlers, name))
        this.handlers[name as keyof Events](JSON.parse(line.toString('utf8', line.indexOf('{'))));
    } catch {
      // It is no JSON, or lacks what every Spark writes.
      this.isTorn = true;
    }
  }

  finish(flaws: string[]): Application {
    const { stages, queries, unreadable } = this;
    return {
      ...this.application,
      flaws: [...new Set(flaws), ...(unreadable > 0 ? [`${unreadable} of its lines could not be read`] : [])],
      packages: Object.fromEntries([...this.packages].map(([file, names]) => [file, [...names]])),
      stages: stages.all,
      queries: queries.all,
      computations: stages.computations,
    };
  }

  private readonly handlers: Handlers = {
    LogStart: (event) => {
      this.application.sparkVersion = event['Spark Version'];
    },
    EnvironmentUpdate: ({ 'Spark Properties': all, 'System Properties': system }) => {
      this.application.settings = Object.fromEntries(SETTINGS.flatMap((key) => (all[key] ? [[key, all[key]]] : [])));
      this.application.main = mainOf(system?.['sun.java.command'] ?? '');
    },
    ApplicationStart: ({ 'App ID': id = this.application.id, 'App Name': name, Timestamp: startedAt }) => {
      Object.assign(this.application, { id: String(id), name: String(name), startedAt });
    },
    ApplicationEnd: () => {
      this.application.isFinished = true;
    },
    ExecutorAdded: ({ 'Executor ID': id, 'Executor Info': { 'Total Cores': count } }) => {
      const { cores } = this.application;
      const now = [...this.executors.set(id, count).values()].reduce((sum, each) => sum + each);
      this.application.cores = { total: Math.max(cores.total, now), each: Math.max(cores.each, count) };
    },
    ExecutorRemoved: (event) => this.executors.delete(event['Executor ID']),
    BlockUpdated: ({ 'Block Updated Info': block }) => {
      if (!/^broadcast_\d+$/.test(block['Block ID'])) return;
      const { application } = this;
      application.largestBroadcast = Math.max(application.largestBroadcast, block['Memory Size'], block['Disk Size']);
    },
    UnpersistRDD: (event) => this.stages.released(event['RDD ID']),

    JobStart: ({ 'Job ID': id, 'Stage Infos': infos, Properties: properties = {} }) => {
      const site = callSiteIn(properties['callSite.short']);
      const query = properties['spark.sql.execution.id'];
      if (query === undefined) this.stages.jobStarted(id, infos, site);
      else this.stages.jobStarted(id, infos, this.queries.actionOf(Number(query), site), Number(query));
    },
    JobEnd: (event) => this.stages.jobEnded(event['Job ID']),
    StageSubmitted: ({ 'Stage Info': info }) => {
      this.notePackages(info.Details ?? '');
      this.stages.submitted(info);
    },
    TaskEnd: (event) => {
      const work = workOf(event['Task Metrics'] ?? {});
      const hasSucceeded = event['Task End Reason'].Reason === 'Success';
      add(this.application.work, work);
      this.stages.taskEnded(event['Stage ID'], event['Task Info'].Index, work, hasSucceeded);
    },
    StageCompleted: ({ 'Stage Info': info }) => {
      const query = this.stages.completed(info);
      const own = (info.Accumulables ?? []).filter(({ Metadata }) => Metadata === 'sql');
      if (query !== undefined)
        this.queries.measured(
          query,
          own.map(({ ID, Value }) => [ID, Number(Value)]),
        );
    },

    SQLExecutionStart: ({ executionId, description, details, sparkPlanInfo }) => {
      this.notePackages(details);
      this.queries.started(executionId, sparkPlanInfo, callSiteIn(description) ?? callSiteOfTrace(details));
    },
    SQLAdaptiveExecutionUpdate: (event) => this.queries.replanned(event.executionId, event.sparkPlanInfo),
    DriverAccumUpdates: (event) => this.queries.measured(event.executionId, event.accumUpdates),
    SQLExecutionEnd: (event) => this.queries.ended(event.executionId),
  };

  private notePackages(trace: string): void {
    for (const [file, name] of filesOfTrace(trace))
      this.packages.set(file, (this.packages.get(file) ?? new Set()).add(name));
  }
}

/** From the driver's command line. A shell, and a script that Python was started with, leave no name there. */
function mainOf(command: string): string | undefined {
  const [program, ...args] = command.split(' ');
  if (!program?.startsWith('org.apache.spark.')) return program || undefined;
  const after = (flag: string): string | undefined => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  const script = args.find(
    (arg, i) => arg.endsWith('.py') && !/^--[\w-]*(files|conf|archives)$/.test(args[i - 1] ?? ''),
  );
  const named = after('--class');
  return after('--primary-py-file') ?? (named && !named.startsWith('org.apache.spark.') ? named : script);
}
