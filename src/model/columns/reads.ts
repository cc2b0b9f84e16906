/** Which columns an expression reads, and what else ties it to its place in a plan. */
import type { Call, Func, Method, Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import { argumentsOf, calledName, descendants, enclosing, hasRole, resultsOf } from '../../syntax/walk.ts';
import { changesByHeirs } from '../effects/indirect-changes.ts';
import type { Job } from '../job.ts';
import { argumentsFor } from '../names/calls.ts';
import { calleeOf, originOf, writesReaching } from '../names/flow.ts';
import { UDF_MAKERS } from '../spark-api.ts';
import {
  CHANGES_ROWS,
  COLUMN_METHODS,
  isSparkFunction,
  type Role,
  roleOf,
  TAKES_NOTHING,
  UNSTEADY,
} from './functions.ts';
import { ANY, isKnown, namesInPath, namesInSql } from './names.ts';
import { roundsOf } from './rounds.ts';
import { evaluate, type Given, interpolated, NOTHING_GIVEN, nameOf, resolve, storedBy, type Value } from './values.ts';

export interface Reads {
  /** All that it may read. `*` is every column. */
  names: string[];
  /** Those that must be there for it to run. */
  needed: string[];
  /** The windows that it is computed over. Equal texts are one window, unless they have a mark. */
  windows: string[];
  /** Code that may give any column at all. */
  unseen?: Node;
  /** Why it must keep a projection to itself. */
  loner?: string;
  /** A use of the frame's variable for more than one column. */
  wholeFrame?: Node;
}

/** `frame` is the variable, as it is written, that holds the frame which is being built. */
export function readsIn(job: Job, parts: [Node, Role][], given: Given, frame: string): Reads {
  const reader = new Reader(job, frame);
  for (const [node, role] of parts) reader.read(node, { role, given, isLive: true, isCertain: true, depth: 0 });
  return reader.found;
}

interface Context {
  role: Role;
  given: Given;
  /** Whether the code runs now. What a variable holds was worked out before. */
  isLive: boolean;
  /** Whether it is part of the expression whichever way the driver's code goes. */
  isCertain: boolean;
  depth: number;
}

const DEEPEST = 200;
const MOST_NODES = 20_000;
const FRAME_FIELDS = /^(columns|dtypes|schema|rdd|na|stat|write|sparkSession|isStreaming)$/;

class Reader {
  readonly found: Reads = { names: [], needed: [], windows: [] };
  private visited = 0;

  constructor(
    private readonly job: Job,
    private readonly frame: string,
  ) {}

  read(node: Node, outer: Context): void {
    const { job } = this;
    const at = { ...outer, depth: outer.depth + 1 };
    if (at.depth > DEEPEST || this.visited++ > MOST_NODES) this.found.unseen ??= node;
    else if (this.readAccess(node, at) || this.readText(node, at)) return;
    else if (this.isOwnFrame(node, at)) this.found.wholeFrame ??= node;
    else if (node.kind === 'name') this.readVariable(node, at);
    else if (node.kind === 'call' || node.kind === 'method') this.readCall(node, at);
    else if (node.kind === 'literal') this.readAll(node.children, { ...at, role: 'constant' });
    else if (node.kind === 'function') this.readBody(node, new Map(node.params.map((param) => [param, 0])), at);
    else if (node.kind === 'unary') this.read(node.operand, at);
    else if (node.kind === 'binary') {
      // These also join lists of names, or pick a name.
      const keepsRole = at.role === 'constant' || /^(\+\+?|:\+|\+:|::)$/.test(node.operator);
      const picks = job.language.name === 'python' && /^(&&|\|\|)$/.test(node.operator);
      this.readAll(node.children, keepsRole || picks ? at : { ...at, role: 'value' });
    } else if (node.kind === 'if') {
      this.read(node.condition, { ...at, role: 'constant', isCertain: false });
      const branches = node.children.filter((child) => child !== node.condition);
      this.readAll(branches, { ...at, isCertain: false });
    } else if (node.kind === 'index') {
      const part = resolve(job, { node, given: at.given });
      if (typeof part !== 'object' || part.node !== node) this.readValue(part, node, at);
      else this.read(node.target, { ...at, isCertain: false });
      this.read(node.index, { ...at, role: 'constant' });
    } else if (node.kind === 'comprehension' && node.clauses[0]?.kind === 'generator') {
      const { pattern, source } = node.clauses[0];
      const { areListed, givens } = roundsOf(job, pattern, source, at.given);
      this.readAll(node.clauses, { ...at, role: 'constant', isCertain: false });
      for (const given of areListed ? givens : [at.given]) this.read(node.element, { ...at, given, isCertain: false });
    } else if (/^(tuple|collection|named|cast)$/.test(node.kind) || hasRole(node, 'spread'))
      this.readAll(node.children, at);
    else this.readUnseen(node, at);
  }

  private readAll(nodes: Node[], at: Context): void {
    for (const node of nodes) this.read(node, at);
  }

  private readUnseen(node: Node, at: Context): void {
    this.noteUnseen(node, at);
    this.readAll(node.children, { ...at, role: 'constant', isCertain: false });
  }

  private noteUnseen(node: Node, at: Context): void {
    const type = this.job.types.of(node);
    // A comparison of columns is inferred to be a Boolean too.
    const isValue = isPlain(type) && (type.name !== 'Boolean' || type.text !== undefined);
    if (at.role !== 'constant' && !isValue && evaluate(this.job, { node, given: at.given }) === undefined)
      this.found.unseen ??= node;
  }

  private note(path: string, isNeeded: boolean): void {
    const names = namesInPath(path);
    this.found.names.push(...names);
    if (isNeeded && names.length === 1) this.found.needed.push(...names);
  }

  /** A string where it names columns. */
  private readText(node: Node, at: Context): boolean {
    if (at.role !== 'name' && at.role !== 'sql') return false;
    const text = evaluate(this.job, { node, given: at.given });
    if (typeof text !== 'string') return false;
    this.readValue(text, node, at);
    // Python's `"a" + x` is a column if `x` is one.
    if (text.includes(ANY)) this.read(node, { ...at, role: 'constant', isCertain: false });
    return true;
  }

  private readValue(value: Value, node: Node, at: Context): void {
    if (typeof value === 'object') this.read(value.node, { ...at, given: value.given });
    else if (typeof value === 'string' && at.role === 'name') this.note(value, at.isCertain && isFirstArgument(node));
    else if (typeof value === 'string' && at.role === 'sql') {
      const names = namesInSql(value);
      this.found.names.push(...names);
      if (names.includes(ANY)) this.found.unseen ??= node;
      for (const [, called = ''] of value.matchAll(/(\w+)\s*\(/g)) this.noteFunction(called);
      if (/\bover\b/i.test(value)) this.found.windows.push(value.slice(value.search(/\bover\b/i)));
    }
  }

  private noteFunction(name: string): void {
    if (CHANGES_ROWS.test(name)) this.found.loner ??= `\`${name}\` changes the number of rows`;
    if (UNSTEADY.test(name)) this.found.loner ??= `the value of \`${name}\` depends on its place in the plan`;
  }

  private isOwnFrame(node: Node, at: Context): boolean {
    return at.isLive && node.end - node.start === this.frame.length && this.job.textOf(node) === this.frame;
  }

  private isFrame(node: Node, at: Context): boolean {
    const { job } = this;
    if (node.kind !== 'name' && node.kind !== 'method') return false;
    if (job.textOf(node) === this.frame || job.types.of(node).name === 'Dataset') return true;
    return this.isPassed(node, at);
  }

  /** `df["a"]`, `df.a`, `$"a"` and their kin, and the questions about one column of a schema. */
  private readAccess(node: Node, at: Context): boolean {
    const { job } = this;
    const { language } = job;
    if (language.name === 'scala' && (node.kind === 'opaque' || node.kind === 'literal')) {
      const text = job.textOf(node);
      const part = (each: Node | undefined): string | undefined => each && nameOf(job, each, at.given);
      const path = text.startsWith('$"') ? interpolated(job, node, part) : /^'(\w+)$/.exec(text)?.[1];
      if (path !== undefined) this.note(path, at.isCertain);
      return path !== undefined;
    }
    const [holder, key] = lookupAt(node) ?? [];
    if (holder && key) {
      const table = calledName(holder) === 'dict' ? (argumentsOf(holder)[0] ?? holder) : holder;
      const isSchema = table.kind === 'method' && FRAME_FIELDS.test(table.name) && this.isFrame(table.receiver, at);
      if (isSchema) this.found.names.push(nameOf(job, key, at.given));
      else if (node.kind === 'binary' || !this.isFrame(holder, at)) return false;
      else if (node.kind === 'method' && node.name === 'contains') return false;
      else this.note(key.kind === 'literal' && key.type === 'Int' ? '*' : nameOf(job, key, at.given), at.isCertain);
      this.read(key, { ...at, role: 'constant' });
      return true;
    }
    if (node.kind !== 'method' || !this.isFrame(node.receiver, at)) return false;
    const [only] = argumentsOf(node);
    if (node.name === 'schema' && only) this.found.names.push(nameOf(job, only, at.given));
    else if (node.name === 'colRegex') this.note('*', false);
    else if (language.name === 'python' && node.argLists.length === 0 && !FRAME_FIELDS.test(node.name))
      this.note(node.name, at.isCertain);
    else return false;
    return true;
  }

  private readVariable(name: Node, at: Context): void {
    const { job } = this;
    const binding = job.scopes.bindingOf(name);
    const writes = binding && !binding.imported ? writesReaching(binding, name) : [];
    if (at.role === 'constant' && !at.isLive && this.isFrame(name, at)) return;
    // Scala calls `row_number` by naming it.
    const isCall = job.language.name === 'scala' && writes.length === 0 && TAKES_NOTHING.test(job.textOf(name));
    if (isCall) {
      this.noteFunction(job.textOf(name));
      return;
    }
    const values = writes.map((write) => storedBy(job, write, name, at.given));
    const isHidden = values.length === 0 || values.includes(undefined) || changesByHeirs(job, name).length > 0;
    if (isHidden) this.noteUnseen(name, at);
    for (const [i, write] of writes.entries()) {
      // `total += x` puts `x` in the variable too.
      const isAdded = write.kind === 'assign' && write.operator !== undefined;
      const value = isAdded ? { node: write.value, given: NOTHING_GIVEN } : values[i];
      // Only a helper's argument is still live. A value that is made from its own variable would be read for ever.
      const isLive = at.isLive && at.given.has(write) && write.parent?.kind === 'function';
      if (typeof value === 'object' && value.node.start <= name.start && name.end <= value.node.end) {
        this.noteUnseen(name, at);
      } else if (value !== undefined)
        this.readValue(value, name, { ...at, isLive, isCertain: at.isCertain && writes.length === 1 });
    }
  }

  private readCall(call: Call | Method, at: Context): void {
    const { job } = this;
    const args = argumentsOf(call);
    const name = calledName(call) ?? '';
    const helper = calleeOf(job.scopes, call);
    const builtIn = helper ? undefined : sparkFunctionAt(job, call);
    if (isUdf(job, call, helper)) this.readAll(args, { ...at, role: 'name' });
    else if (helper) {
      const passed = argumentsFor(helper, call);
      const given = new Map<Node, Value>([...passed].map(([param, node]) => [param, { node, given: at.given }]));
      for (const param of helper.params)
        if (param.kind === 'variable' && param.defaultValue && !given.has(param) && passed.size === args.length)
          given.set(param, { node: param.defaultValue, given: at.given });
      this.readAll(args, { ...at, role: 'constant', isCertain: false });
      this.readBody(helper, given, at);
    } else if (builtIn) {
      this.noteFunction(builtIn);
      for (const [i, arg] of args.entries()) {
        const isCountOfRows = builtIn === 'count' && evaluate(job, { node: arg, given: at.given }) === '*';
        const role = arg.kind === 'named' && builtIn !== 'expr' ? 'name' : roleOf(builtIn, i);
        if (!isCountOfRows) this.read(arg, { ...at, role });
      }
    } else if (/^(Seq|List|Array|Vector)$/.test(name)) this.readAll(args, at);
    else if (call.kind === 'call') this.readUnseen(call, at);
    else this.readMethod(call, at);
  }

  private readMethod(call: Method, at: Context): void {
    const { job } = this;
    const { name, receiver } = call;
    const args = argumentsOf(call);
    const resolved = resolve(job, { node: call, given: at.given });
    if (typeof resolved !== 'object' || resolved.node !== call) this.readValue(resolved, call, at);
    else if (job.types.of(receiver).name === 'Dataset' || this.isFrame(receiver, at)) {
      // What is done to a frame reads that frame's columns, and not ours.
      this.found.wholeFrame ??= [...descendants(call)].find(
        (each) => this.isOwnFrame(each, at) || (at.isLive && each.kind === 'name' && this.isPassed(each, at)),
      );
      this.noteUnseen(call, at);
    } else if (/^(partitionBy|orderBy|rowsBetween|rangeBetween)$/.test(name)) {
      if (!/(^|\.)(Window|W)(\(\))?$/.test(job.textOf(receiver))) this.read(receiver, at);
      this.readAll(args, { ...at, role: name.endsWith('By') ? 'name' : 'constant' });
    } else if (COLUMN_METHODS.has(name)) {
      const isConstant = at.role === 'constant' || /^(alias|as|name|(try_)?cast|astype|isin|[ir]?like)$/.test(name);
      const count = this.found.names.length;
      this.readAll(args, { ...at, role: isConstant ? 'constant' : 'value' });
      if (name === 'over') this.found.windows.push(this.windowOf(args[0], this.found.names.slice(count), at));
      this.read(receiver, at.role === 'constant' ? at : { ...at, role: 'value' });
    } else this.readUnseen(call, at);
  }

  /** Whether a helper's parameter is given a frame. */
  private isPassed(name: Node, at: Context): boolean {
    const passed = this.job.scopes.bindingOf(name)?.declarations.map((each) => at.given.get(each))[0];
    return typeof passed === 'object' && this.isFrame(passed.node, { ...at, given: passed.given });
  }

  /** The frame of rows is left out: it has no say in how they are sorted. */
  private windowOf(spec: Node | undefined, names: string[], at: Context): string {
    const resolved = spec && resolve(this.job, { node: spec, given: at.given });
    if (typeof resolved !== 'object') return '';
    const text = this.job.textOf(resolved.node).replace(/\s|\.(rows|range)Between\([^()]*\)/g, '');
    return [text, ...names.map((name) => (isKnown(name) ? name : ANY))].join(' ');
  }

  private readBody(fn: Func, params: Given, at: Context): void {
    const results = resultsOf(fn, this.job.language.name === 'scala');
    const inner = { ...at, given: new Map([...at.given, ...params]), isCertain: at.isCertain && results.length === 1 };
    this.readAll(results, inner);
    // The rest of it may use the frame's variable, if it has none of its own by that name.
    const isOuter = (node: Node): boolean => {
      const scope = this.job.scopes.bindingOf(node)?.scope;
      return !scope || (scope !== fn && enclosing(scope, 'function') !== fn);
    };
    this.found.wholeFrame ??= [...descendants(fn)].find((node) => this.isOwnFrame(node, at) && isOuter(node));
  }
}

/** `holder[key]`, `holder(key)`, `holder.col(key)`, or a test whether `holder` has `key`. */
function lookupAt(node: Node): [Node, Node] | undefined {
  const [key, ...others] = argumentsOf(node);
  if (node.kind === 'index') return [node.target, node.index];
  if (node.kind === 'binary') return /^(not\s+)?in$/.test(node.operator) ? [node.right, node.left] : undefined;
  if (!key || others.length > 0) return undefined;
  if (node.kind === 'call') return [node.callee, key];
  return node.kind === 'method' && /^(col|apply|contains)$/.test(node.name) ? [node.receiver, key] : undefined;
}

/** Elsewhere a string is only suspected of being a name. */
function isFirstArgument(node: Node): boolean {
  const name = (node.parent && calledName(node.parent)) ?? '';
  return (
    isSparkFunction(name) && name !== 'locate' && node.parent !== undefined && argumentsOf(node.parent)[0] === node
  );
}

/** The name of the function of Spark's that `call` calls. */
function sparkFunctionAt(job: Job, call: Call | Method): string | undefined {
  const owner = call.kind === 'call' ? call.callee : call.receiver;
  const binding = job.scopes.bindingOf(owner);
  if (binding?.declarations.length) return undefined;
  const path = binding?.imported ?? job.textOf(owner);
  if (call.kind === 'method')
    return /(^|\bsql\.)functions$/.test(path) || (path === 'F' && isSparkFunction(call.name)) ? call.name : undefined;
  return /\bsql\.functions\.(\w+)$/.exec(path)?.[1] ?? (isSparkFunction(path) ? path : undefined);
}

function isUdf(job: Job, call: Call | Method, helper: Func | undefined): boolean {
  const makes = (node: Node): boolean => UDF_MAKERS.test(calledName(node) ?? (node.kind === 'name' ? node.name : ''));
  if (helper?.decorators?.some(makes)) return true;
  const callee = call.kind === 'call' ? call.callee : call.name === 'apply' ? call.receiver : undefined;
  const origin = callee && originOf(job.scopes, callee);
  return origin !== undefined && origin.kind !== 'name' && makes(origin);
}
