/** What Java's serializer carries faithfully, and Kryo, as Spark sets it up, fails on or quietly changes. */

import type { Job } from '../../src/model/job.ts';
import { holderOf } from '../../src/model/lineage/lineage.ts';
import { classOf, type Declared, withParents } from '../../src/model/project/declarations.ts';
import { lineIn, type Program } from '../../src/model/project/program.ts';
import type { Cargo } from '../../src/model/serialization/cargo.ts';
import type { Class, Node } from '../../src/syntax/tree.ts';
import { isCollection, isPlain, type } from '../../src/syntax/type.ts';
import { argumentsOf, calledName, methodOn } from '../../src/syntax/walk.ts';

const HOOKS = ['readObject', 'writeObject', 'readResolve', 'writeReplace', 'readExternal'];
/** Kryo writes only the elements of a collection, so a subclass loses its own fields. */
const COLLECTION_CLASSES =
  /^(Abstract|Array|Linked|LinkedHash|Hash|Tree|Priority|ConcurrentHash)(List|Map|Set|Queue|Deque|Buffer)$|^(Properties|Vector|Stack)$/;

/** By qualified name. On Spark 3 or 4 these fail, or come back as something else. */
const LIBRARY_CLASSES = new RegExp(
  [
    String.raw`^com\.google\.common\.collect\.(Immutable\w+|\w+Multimap)$`,
    String.raw`^org\.joda\.time\.(Local\w+|DateTime)$`,
    String.raw`^java\.(util\.EnumMap|util\.concurrent\.atomic\.\w+Adder|net\.Inet\w*Address|text\.(Decimal|Number)Format)$`,
    String.raw`\b(mutable\.(LinkedHash(Map|Set)|(Tree|Sorted)(Map|Set)|Queue|Stack|ArrayDeque|LongMap|AnyRefMap|ListMap|MultiMap)|concurrent\.TrieMap)$`,
  ].join('|'),
);
const FACTORIES =
  /^((List|Set|Map)\.(of|ofEntries|copyOf)|Collections\.(synchronized\w+|nCopies)|Collectors\.toUnmodifiable\w+)$/;
const DEFAULTS = ['withDefault', 'withDefaultValue'];

/** Each is an assumption. */
export function hazardsIn(program: Program, cargo: Cargo): string[] {
  const { jobs, isWhole } = program;
  const isCarried = ({ node }: Declared<Class>): boolean => cargo.classes.some((each) => each.node === node);
  const classes = cargo.isOpen ? jobs.flatMap((job) => job.classes.map((node) => ({ job, node }))) : cargo.classes;
  const ofClasses = classes.flatMap((found) => {
    const flaw = withParents(found).map(flawOf).find(Boolean);
    const name = `\`${found.node.variable?.name}\``;
    if (!flaw || !found.node.variable || found.node.form === 'object') return [];
    return isCarried(found) ? `Kryo can carry ${name}, although ${flaw}` : `no ${name} is serialized, since ${flaw}`;
  });
  const ofCode = jobs.flatMap((job) =>
    job.nodes.flatMap((node) => {
      const where = (): string => lineIn(program, job, node);
      if (keepsBytes(job, node))
        return [[node.kind, `nothing that the old serializer wrote is read back (${where()})`]];
      const name = unfitValueAt(job, node, cargo);
      return name ? [[name, `no \`${name}\` (${where()}) is serialized, since Kryo does not restore it`]] : [];
    }),
  );
  const firsts = ofCode
    .filter(([name], i) => ofCode.findIndex(([other]) => other === name) === i)
    .flatMap((pair) => pair.slice(1));
  return [...ofClasses, ...firsts, ...(isWhole ? [] : ['the classes in the files that were not read suit Kryo'])];
}

function flawOf({ job, node }: Declared<Class>): string | undefined {
  if (node.parents.some(({ name }) => name === 'KryoSerializable')) return undefined;
  if (node.form === 'record' && job.language.name === 'java') return 'it is a record, whose fields Kryo 4 cannot set';
  const hook = HOOKS.find((name) => job.scopes.memberOf(node, name, true));
  if (hook) return `Kryo never calls its \`${hook}\``;
  // Java leaves such a field empty, and Kryo runs the constructor that fills it.
  const preset = node.members.find(
    (each) =>
      each.kind === 'define' &&
      each.value &&
      each.modifiers.includes('transient') &&
      !each.modifiers.includes('static'),
  );
  if (preset) return `Kryo may initialise its transient field on line ${job.lineOf(preset)}`;
  const parent = node.parents.find(({ name }) => COLLECTION_CLASSES.test(name) && !classOf(job, name));
  return parent && `Kryo takes it for a plain \`${parent.name}\``;
}

/** The name of what `node` makes or declares, if Kryo spoils that and the cargo has room for it. */
function unfitValueAt(job: Job, node: Node, { isOpen, others }: Cargo): string | undefined {
  const isContainer = (name: string): boolean =>
    name !== 'Array' && (isCollection(type(name)) || /(List|Map|Set|Collection|Queue|Stack|Deque|map)$/.test(name));
  const hasCollections = isOpen || [...others].some(isContainer);
  const name = unfitClassAt(job, node);
  if (name) return isOpen || others.has(name) || (hasCollections && isContainer(name)) ? name : undefined;
  return hasCollections ? unfitCollectionAt(job, node) : undefined;
}

/** The library's class that a name, a path or a declared type stands for. */
function unfitClassAt(job: Job, node: Node): string | undefined {
  const declared = 'type' in node && typeof node.type === 'object' ? node.type : undefined;
  const isPath = (node.kind === 'name' || node.kind === 'method') && job.qualify(node) !== undefined;
  const written = isPath ? node : declared;
  // A stream's queue holds RDDs, so it stays on the driver.
  if (!written || job.textOf(node).includes('[RDD[')) return undefined;
  const path = job.textOf(written).replace(/[[(<].*/s, '');
  const meanings = [job.importedAs(path) ?? path, ...job.scopes.wildcards.map((owner) => `${owner}.${path}`)];
  const found = meanings.find((meaning) => LIBRARY_CLASSES.test(meaning));
  return found && !classOf(job, written.name) ? found.split('.').at(-1) : undefined;
}

/** A call that makes a collection of a class that its type does not show. */
function unfitCollectionAt(job: Job, node: Node): string | undefined {
  if (node.kind === 'new') {
    const isComparator = (arg: Node): boolean =>
      arg.kind !== 'new' && !isPlain(job.types.of(arg)) && !isCollection(job.types.of(arg));
    return /^(Tree(Set|Map)|PriorityQueue)$/.test(node.type.name) && node.args.some(isComparator)
      ? node.type.name
      : undefined;
  }
  if (!['method', 'method-reference', 'call'].includes(node.kind) || isUsedUp(job, node)) return undefined;
  const path = job.qualify(node.kind === 'call' ? node.callee : node);
  const factory =
    path &&
    [path, ...job.scopes.wildcards.map((owner) => `${owner.split('.').at(-1)}.${path}`)].find((each) =>
      FACTORIES.test(each),
    );
  if (factory) return factory;
  const name = 'name' in node ? node.name : '';
  if (job.language.name === 'java')
    return name === 'toList' && argumentsOf(node).length === 0 && path !== 'Collectors.toList' ? 'toList()' : undefined;
  return DEFAULTS.includes(name) ? name : undefined;
}

/** Only its elements go on. */
function isUsedUp(job: Job, node: Node): boolean {
  const { parent } = node;
  const holder = holderOf(job, node);
  if (holder)
    return (
      holder.binding.scope.kind === 'block' &&
      holder.reads.every((read) => read.start > node.end && isUsedUp(job, read))
    );
  const isRows =
    parent !== undefined && argumentsOf(parent).includes(node) && job.operatorOf(parent)?.gives === 'RDD[U]';
  const isCopied = parent?.kind === 'new' && COLLECTION_CLASSES.test(parent.type.name);
  return (
    isRows ||
    isCopied ||
    parent?.kind === 'generator' ||
    /^(iterator|stream|contains|forEach)$/.test(methodOn(node)?.name ?? '')
  );
}

/** A stream's checkpoint and a Kryo encoder's column outlive the run, and both follow these settings. */
function keepsBytes(job: Job, node: Node): boolean {
  if (node.kind !== 'method') return false;
  const isOfStream = job.types.of(node.receiver).name === 'StreamingContext';
  return job.qualify(node) === 'Encoders.kryo' || (isOfStream && calledName(node) === 'getOrCreate');
}
