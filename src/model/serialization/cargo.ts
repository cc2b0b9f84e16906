/** What a JVM job hands to Spark's serializer: where, and of which classes. */
import type { Class, Method, Node } from '../../syntax/tree.ts';
import { isUnknown, NOTHING, type Type, type } from '../../syntax/type.ts';
import { argumentsOf, calledName, descendants, findAll } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { upstreamOf } from '../lineage/lineage.ts';
import { functionOf, originOf } from '../names/flow.ts';
import { classOf, type Declared, withParents } from '../project/declarations.ts';
import { RDD_OR_DSTREAM } from '../spark-api.ts';

export interface Shipment {
  job: Job;
  call: Method;
  /** Rows that come from the driver or go to it are `passed`. */
  how: 'shuffles' | 'caches' | 'broadcasts' | 'passed';
  types: Type[];
}

export interface Cargo {
  /** The project's own classes: those of the rows, of their fields, and their subclasses. */
  classes: Declared<Class>[];
  /** The names of all other types. */
  others: Set<string>;
  /** Whether some part could be of any class. */
  isOpen: boolean;
}

const OPEN_TYPES = ['Object', 'Any', 'AnyRef', 'Serializable', 'Product', 'Comparable'];

export function shipmentsIn(job: Job): Shipment[] {
  return job.all('method').flatMap((call) => shipmentAt(job, call) || []);
}

function shipmentAt(job: Job, call: Method): Shipment | undefined {
  const operator = job.operatorOf(call);
  if (!operator) return undefined;
  const [input, result] = [job.types.of(call.receiver), job.types.of(call)];
  const shipment = (how: Shipment['how'], ...types: Type[]): Shipment => ({ job, call, how, types });
  if (result.name === 'Broadcast') return shipment('broadcasts', job.types.elementOf(result));
  if (input.name === 'Context')
    return operator.gives === 'RDD[U]' ? shipment('passed', job.types.elementOf(result)) : undefined;
  // A Dataset has a format of its own.
  if (!holdsRows(input)) return undefined;

  const rows = [call.receiver, ...argumentsOf(call).filter((arg) => holdsRows(job.types.of(arg)))].map((rdd) =>
    job.types.elementOf(job.types.of(rdd)),
  );
  // What is combined before it is sent has the type of the zero, or of what the first function gives.
  const [first] = argumentsOf(call);
  const isCombined =
    /ggregate|^combine/.test(call.name) || (/\?|R/.test(operator.gives.replace('RDD', '')) && rows.length === 1);
  const combined =
    first && isCombined && !job.isPartitioning(first)
      ? [functionOf(job.scopes, first) ? job.types.resultOf(first) : job.types.of(first)]
      : [];
  if (operator.traits.includes('shuffles')) return shipment('shuffles', ...rows, ...combined);
  if (operator.traits.includes('caches')) return shipment('caches', ...rows);
  const givesRows = operator.traits.includes('action') && !/(Unit|Long|Boolean)$/.test(operator.gives);
  return givesRows ? shipment('passed', ...rows, ...combined) : undefined;
}

function holdsRows({ name }: Type): boolean {
  return ['RDD', 'DStream', RDD_OR_DSTREAM].includes(name);
}

/** Whether the rows are a DataFrame's, each of which points to its schema. */
export function shipsSqlRows({ job, call, types }: Shipment): boolean {
  const isRow = ({ name, args }: Type): boolean => (name === 'Row' && !classOf(job, name)) || args.some(isRow);
  if (types.some(isRow)) return true;
  const steps = upstreamOf(job, call.receiver);
  const crossing = steps.findIndex((step) => job.types.of(step.receiver).name === 'Dataset');
  const keepsRows = (step: Method): boolean => /\bS$|\bT\)\]$|\[T\]$/.test(job.operatorOf(step)?.gives ?? '');
  const before = crossing < 0 ? [] : steps.slice(crossing);
  const isTyped = before.some(
    ({ name, typeArgs }) => typeArgs.length > 0 || /^(as$|map|flatMap|textFile|toDS|createDataset|range)/.test(name),
  );
  // With only `rdd` in sight, nothing says that it was a DataFrame.
  return before.length > 1 && !isTyped && steps.slice(0, crossing).every(keepsRows) && types.some(hasUnknown);
}

function hasUnknown(type: Type): boolean {
  return isUnknown(type) || type.args.some(hasUnknown);
}

/** `jobs` are the files in which subclasses are looked for. */
export function cargoOf(shipments: Shipment[], jobs: Job[]): Cargo {
  const cargo: Cargo = { classes: [], others: new Set(), isOpen: false };
  const all = jobs.flatMap((job) => job.classes.map((node) => ({ job, node })));

  const addClass = (found: Declared<Class>): void => {
    if (cargo.classes.some(({ node }) => node === found.node)) return;
    cargo.classes.push(found);
    for (const { job, node } of withParents(found))
      for (const field of fieldsOf(node)) addType(job, job.types.of(field), node);
    for (const other of all)
      if (
        other.node.parents.some(
          ({ name }) => name === found.node.variable?.name && classOf(other.job, name)?.node === found.node,
        )
      )
        addClass(other);
  };
  const addType = (job: Job, type: Type, owner?: Class): void => {
    for (const arg of type.args) addType(job, arg, owner);
    // What a type parameter stands for has been added with the type that gives it.
    if (type.name === NOTHING.name || owner?.typeParams?.some(({ name }) => name === type.name)) return;
    const named = all.filter(({ node }) => node.form !== 'object' && node.variable?.name === type.name);
    const found = classOf(job, type.name) ?? (type.isForeign && named.length === 1 ? named[0] : undefined);
    // The file that is being edited is also in the project, as it was before.
    const own = found && (named.find((each) => each.job.place?.path === found.job.place?.path) ?? found);
    if (own) addClass(own);
    else if (isUnknown(type) || OPEN_TYPES.includes(type.name) || /^[A-Z]\d?$/.test(type.name)) cargo.isOpen = true;
    else cargo.others.add(type.name);
  };

  for (const { job, call, types } of shipments) {
    for (const type of types) addType(job, type);
    // Where inference ends, what the steps before it construct is the best guess.
    const sources = types.some(hasUnknown) ? [call, ...upstreamOf(job, call.receiver).slice(0, 3)] : [];
    for (const made of sources.flatMap((step) => constructedIn(job, step))) addType(job, made);
  }
  return cargo;
}

function constructedIn(job: Job, step: Method): Type[] {
  return argumentsOf(step)
    .filter((arg) => !job.isPartitioning(arg))
    .flatMap((arg) => [...descendants(functionOf(job.scopes, arg) ?? originOf(job.scopes, arg))])
    .map((node) => (node.kind === 'new' ? node.type.name : (calledName(node) ?? '')))
    .filter((name) => isData(classOf(job, name)))
    .map((name) => type(name));
}

/** A class of functions or of services is constructed there too, and is no row. */
function isData(found: Declared<Class> | undefined): boolean {
  const isMarked = ({ node }: Declared<Class>): boolean =>
    node.form === 'record' || node.parents.some(({ name }) => name === 'Serializable');
  return (
    found !== undefined && withParents(found).some(isMarked) && !found.job.scopes.memberOf(found.node, 'call', true)
  );
}

/** Those that are written with an instance. */
export function fieldsOf(owner: Class): Node[] {
  const isWritten = ({ modifiers }: { modifiers: string[] }): boolean =>
    !modifiers.includes('static') && !modifiers.includes('transient');
  const members = owner.members.flatMap((member) =>
    member.kind === 'define' && isWritten(member) ? findAll(member.pattern, 'variable') : [],
  );
  return owner.form === 'object' ? [] : [...owner.params, ...members];
}
