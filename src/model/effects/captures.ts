/** Whether the variables that moved code uses mean the same, and hold the same, in its new place. */

import { refuse } from '../../syntax/refusal.ts';
import type { Name, Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  changesScope,
  descendants,
  enclosing,
  findAll,
  isInside,
  isLoop,
  methodOn,
  statementOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { functionOf, writesOf } from '../names/flow.ts';
import type { Inliner } from '../writing/inliner.ts';
import { mutationsOf } from './effects.ts';
import { changesByAliases } from './indirect-changes.ts';

/** Refuses unless the code that `inliner` has moved can stand at `place`. `checkValue` judges each captured name. */
export function checkMovable(job: Job, inliner: Inliner, place: Node, checkValue: (name: Name) => void): void {
  for (const name of inliner.captured) {
    const binding = job.scopes.bindingOf(name);
    const isOwnThis = name.name === 'this' && enclosing(name, 'function')?.form === 'anonymous-class';
    if (isOwnThis || binding !== (job.scopes.lookupAs(name, place) ?? job.scopes.lookup(name.name, place))) {
      refuse(
        `the aggregate depends on ${name.name.startsWith('_@') ? 'the key' : `\`${name.name}\``} (line ${job.lineOf(name)}), which is not known before the shuffle`,
      );
    }
    checkValue(name);
  }
  // A Java lambda may not reuse the name of a local variable around it.
  const clash =
    job.language.name === 'java' &&
    inliner.declared.find(({ name }) =>
      ['block', 'function', 'for'].includes(job.scopes.lookup(name, place)?.scope.kind ?? ''),
    );
  if (clash) refuse(`\`${clash.name}\` has two meanings here`);
}

/**
 * A closure is sent with the values that its variables have at that moment, and the stage before a shuffle is sent
 * earlier than the one after it. Gives the assumption under which that makes no difference, if one is needed.
 */
export function checkSteady(job: Job, name: Name, place: Node, seen: Set<Node> = new Set()): string | undefined {
  const binding = job.scopes.bindingOf(name);
  if (name.name === 'self' || name.name === 'this') return checkAttribute(job, name);
  if (!binding || (job.language.name !== 'python' && binding.declarations.length > 1)) return undefined;
  const home = enclosing(place, 'function');
  const [first, ...later] = writesOf(binding);
  const isSetUpElsewhere = binding.scope.kind === 'class' || (home !== undefined && !isInside(binding.scope, home));
  // A module's variable may be set only after the function that uses it has been called.
  const isSetLate =
    job.language.name === 'python' &&
    first &&
    home?.variable &&
    job.scopes
      .bindingOf(home.variable)
      ?.references.some((call) => call.start < first.start && !enclosing(call, 'function'));
  const changes = [...(first && (!isSetUpElsewhere || isSetLate) ? [first] : []), ...later, ...mutationsOf(job, name)];
  const late =
    changes.find(
      (change) =>
        change.start > place.start ||
        (change === first && isSetLate) ||
        (change !== first && enclosing(change, 'function') !== home),
    ) ?? changesByAliases(job, name).find((change) => change.start > statementOf(place).end);
  if (late)
    refuse(
      `\`${name.name}\` gets another value on line ${job.lineOf(late)}, and the aggregate would see it at another time`,
    );

  const handedOn = binding.references.find((use) => use.start > statementOf(place).end && mayBeChangedBy(job, use));
  if (handedOn && !isPlain(job.types.of(name)) && !functionOf(job.scopes, name))
    return `line ${job.lineOf(handedOn)} does not change \`${name.name}\``;

  const loops = ancestors(place).filter(isLoop);
  const isFreshEachTime = job.language.name !== 'python' && changes.length === 1;
  if (!isFreshEachTime && changes.some((change) => loops.some((loop) => isInside(change, loop)))) {
    return `the result is computed before the loop changes \`${name.name}\``;
  }
  const helper = functionOf(job.scopes, name);
  if (!helper || seen.has(helper)) return undefined;
  seen.add(helper);
  const outerNames = findAll(helper, 'name').filter(
    (inner) => !isInside(job.scopes.bindingOf(inner)?.scope ?? helper, helper),
  );
  return outerNames.map((inner) => checkSteady(job, inner, place, seen)).find((assumption) => assumption !== undefined);
}

function mayBeChangedBy(job: Job, argument: Node): boolean {
  const call = argument.parent;
  const isHarmless = call && (job.libraryEntry(call) || job.operatorOf(call) || calledName(call)?.startsWith('print'));
  return call !== undefined && argumentsOf(call).includes(argument) && !isHarmless;
}

/** `self.limit` is steady if only the constructor sets it. */
function checkAttribute(job: Job, self: Name): string | undefined {
  const attribute = methodOn(self)?.name;
  const change = job.nodes.find((node) => {
    const fn =
      node.kind === 'assign' && node.target.kind === 'method' && node.target.name === attribute
        ? (enclosing(node, 'function') ?? node)
        : undefined;
    return (
      fn && !(fn.kind === 'function' && fn.form === 'definition' && (fn.variable?.name ?? '__init__') === '__init__')
    );
  });
  return change && `line ${job.lineOf(change)} does not set \`${attribute}\` before the result has been computed`;
}

/** A place between two others that changes a variable which some function captures. */
export function captureChangedBetween(job: Job, from: Node, to: Node): Node | undefined {
  return nodesBetween(job, from, to).find((node) => {
    const binding = job.scopes.bindingOf(node);
    const isChange =
      node.kind === 'variable' ||
      (node.parent?.kind === 'assign' && node.parent.target === node) ||
      mutationsOf(job, node).includes(node);
    const home = binding?.scope.kind === 'function' ? binding.scope : undefined;
    return isChange && binding?.references.some((use) => use.start < from.end && enclosing(use, 'function') !== home);
  });
}

/** An import or an implicit between two places, which code at the second may depend on. */
export function scopeChangedBetween(job: Job, from: Node, to: Node): Node | undefined {
  return nodesBetween(job, from, to).find(changesScope);
}

function nodesBetween(job: Job, from: Node, to: Node): Node[] {
  const around = ancestors(from).find((parent) => isInside(to, parent)) ?? job.tree.root;
  const nodes = descendants(around, (node) => node.end > from.end && node.start < to.start);
  return [...nodes].filter((node) => node.start >= from.end && node.end <= to.start);
}
