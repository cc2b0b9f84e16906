/** Whether tasks can share one copy of the data, and gain by it. */
import { runBetween, withHelpers } from '../../src/model/effects/between.ts';
import { checkCapturesSteady } from '../../src/model/effects/captured-state.ts';
import { effectOf, mutationsOf } from '../../src/model/effects/effects.ts';
import type { Assume } from '../../src/model/effects/sources.ts';
import { makesUdf } from '../../src/model/effects/udfs.ts';
import type { Job } from '../../src/model/job.ts';
import { originsOf } from '../../src/model/lineage/origins.ts';
import { smallnessOf } from '../../src/model/lineage/sizes.ts';
import { callersOf } from '../../src/model/names/calls.ts';
import { candidatesFor } from '../../src/model/names/candidates.ts';
import { calleeOf, storedValueOf } from '../../src/model/names/flow.ts';
import { checkNotChangedBelow, mayRequireRegistration } from '../../src/model/serialization/elements.ts';
import { definesClasses, unpicklableIn } from '../../src/model/serialization/pickles.ts';
import { doubtAbout, isView } from '../../src/model/serialization/serializable.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import type { Node } from '../../src/syntax/tree.ts';
import { isPlain, type Type } from '../../src/syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  descendants,
  enclosing,
  isInside,
  statementOf,
} from '../../src/syntax/walk.ts';
import { type Captured, LOOK_UPS } from './captures.ts';

/** A task unpacks so many in less time than it takes to start. */
const FEW_ITEMS = 100;

export function checkWorthIt(job: Job, { variable, load, reads, senders }: Captured): void {
  if (!job.hasRdds) refuse('this platform has no broadcast variables');
  const { rows, because } = smallnessOf(job, load) ?? {};
  if (rows !== undefined && rows <= FEW_ITEMS) refuse(`\`${variable.name}\` is small: ${because}`);
  if (reads.every(picksFixedEntry))
    refuse(`only fixed entries of \`${variable.name}\` are read, so it is hardly a big table`);
  if (job.mentions(/StreamingContext|DStream/) && job.mentions(/checkpoint/i))
    refuse('a broadcast does not come back when a stream recovers from a checkpoint');
  const isOnOneTask = (sender: Node): boolean => /^(take|first)$/.test(calledName(sender.parent ?? sender) ?? '');
  if (senders.every(isOnOneTask)) refuse('only the first rows are computed, by few tasks');
}

/** `settings["limit"]`, `rows(0)` or `settings.get("limit")`. */
function picksFixedEntry(read: Node): boolean {
  const { parent } = read;
  if (parent?.children[0] !== read) return false;
  const isCall = parent.kind === 'call' || /^get(OrElse|OrDefault)?$/.test(calledName(parent) ?? '');
  const key = parent.kind === 'index' ? parent.index : isCall ? argumentsOf(parent)[0] : undefined;
  return key?.kind === 'literal' && !key.parts?.length;
}

/** Each task had a copy of its own, made when its job began. */
export function checkOnlyRead(
  job: Job,
  { variable, binding, load, reads, senders }: Captured,
  place: Node,
  assume: Assume,
): void {
  const { scope } = binding;
  const later = [...descendants(scope)].filter(({ start }) => start >= place.start);
  // A caller may change its collection before it computes the RDD that it has got back.
  const outside = callsLeadingTo(job, variable, load).flatMap((call) => runBetween(job, call, [], true));
  checkCapturesSteady(job, reads.slice(0, 1), [...withHelpers(job, later), ...outside], assume, true);
  const isFlat = holdsPlainItems(job.types.of(variable));
  for (const read of reads) {
    const call = doubtfulCallOn(job, read, isFlat);
    if (call)
      assume(
        `${job.excerpt(call)} on line ${job.lineOf(call)} changes nothing in \`${binding.name}\`, which tasks now share`,
      );
  }
  const isHandedOn = reads.some(({ parent }) =>
    /^(function|block|jump|define|tuple|collection|case|if)$/.test(parent?.kind ?? ''),
  );
  if (!isFlat || isHandedOn) for (const sender of senders) checkNotChangedBelow(job, sender);

  // To look a key up in a `defaultdict` adds it.
  const isFilling =
    job.language.name === 'python' &&
    candidatesFor(job, storedValueOf(variable) ?? variable).some((value) =>
      /defaultdict|^countBy/.test(calledName(value) ?? ''),
    );
  const indexed = reads.filter(({ parent }) => parent?.kind === 'index');
  if (isFilling && indexed.length > 0 && indexed.length < binding.references.length - mutationsOf(job, variable).length)
    assume(
      `it does not matter which missing keys line ${job.lineOf(indexed[0] ?? variable)} has added to \`${binding.name}\``,
    );
}

/** The calls by which the data may come from its load to `node`. */
function callsLeadingTo(job: Job, node: Node, load: Node): Node[] {
  const reached = new Set([node]);
  for (const each of reached) {
    const fn = enclosing(each, 'function');
    if (fn && !isInside(load, fn)) for (const call of callersOf(job, fn).calls) reached.add(call);
  }
  return [...reached].slice(1);
}

function holdsPlainItems({ args }: Type): boolean {
  return args.length > 0 && args.every(isPlain);
}

/** Unknown code that is given the collection, or an item of it that can change. */
function doubtfulCallOn(job: Job, part: Node, isFlat: boolean): Node | undefined {
  const { parent } = part;
  if (!parent || isPlain(job.types.of(part)) || job.operatorOf(parent)) return undefined;
  const call = parent.kind === 'named' ? (parent.parent ?? parent) : parent;
  const isPicked = parent.children[0] === part && /^(method|method-reference|call|index|slice)$/.test(parent.kind);
  const isLent = argumentsOf(call).includes(call === parent ? part : parent) && !calleeOf(job.scopes, call);
  const isLookUp =
    isPicked &&
    (parent.kind === 'call' || (parent.kind === 'method' && parent.name !== 'apply' && LOOK_UPS.test(parent.name)));
  if (
    (isLent || isPicked) &&
    !isLookUp &&
    /^(unknown|impure)$/.test(effectOf(job, call) ?? '') &&
    !/^print/.test(calledName(call) ?? '')
  )
    return call;
  return isPicked && !isFlat ? doubtfulCallOn(job, parent, isFlat) : undefined;
}

/** A closure goes by Java serialization or cloudpickle, and a broadcast by `spark.serializer` or plain pickle. */
export function checkSendable(job: Job, { variable, binding, passed, load, senders }: Captured, assume: Assume): void {
  const name = `\`${binding.name}\``;
  const values = candidatesFor(job, storedValueOf(variable) ?? variable);
  const type = job.types.of(variable);
  if (values.some((value) => isView(job, value))) refuse(`${name} is a view or an iterator, or holds a function`);
  if (mayRunOnConnect(job) && senders.every((sender) => makesUdf(sender) || job.types.of(sender).name === 'Dataset'))
    assume('the job has a SparkContext, which Spark Connect does not give');

  if (job.language.name === 'python') {
    const changes = [variable, ...passed].flatMap((holder) => mutationsOf(job, holder));
    const code = [...values, ...[...binding.assignments, ...changes].map(statementOf)];
    const part = holdsPlainItems(type) ? undefined : unpicklableIn(job, code);
    if (part) refuse(`a broadcast can't pickle ${job.excerpt(part)} of line ${job.lineOf(part)}`);
    const isOpen =
      /[pP]ickle|joblib/.test(job.qualify(load) ?? '') ||
      (job.types.of(load.children[0]).name !== 'Dataset' && hasUnseenRows(job, load));
    if (isOpen && definesClasses(job, variable)) assume(`${name} holds no object of a class of this file`);
    return;
  }
  const isGeneric = ancestors(variable).some((node) => 'typeParams' in node && node.typeParams?.length);
  if (job.language.name === 'scala' && isGeneric && /^(Array|\?)$/.test(type.name) && !holdsPlainItems(type))
    refuse(`the type of ${name} may have no ClassTag`);
  if (!usesKryo(job)) return;
  // Kryo can't fill the read-only wrappers that Java gets from Spark, and knows nothing of a map's default.
  const isPlainMap = values.every((value) =>
    job.language.name === 'java' ? value.kind === 'new' : !/^withDefault/.test(calledName(value) ?? ''),
  );
  if (!isPlainMap || doubtAbout(job, type) || mayRequireRegistration(job))
    assume(`Kryo can write ${name} and read it back`);
}

function mayRunOnConnect(job: Job): boolean {
  const isClassic = (node: Node): boolean =>
    (/^(name|method)$/.test(node.kind) && /^(Context|RDD)$/.test(job.types.of(node).name)) ||
    job.operatorOf(node)?.name === 'master';
  return !job.target.platform && !job.nodes.some(isClassic);
}

function hasUnseenRows(job: Job, load: Node): boolean {
  return (
    load.kind === 'method' && job.operatorOf(load) !== undefined && originsOf(job, load.receiver).unseen.length > 0
  );
}

function usesKryo(job: Job): boolean {
  return ['KryoSerializer', 'registerKryoClasses'].some(
    (word) => job.mentions(word) || job.place?.project.hasFileWith(word),
  );
}
