/** Changes to an object that do not name it: through an alias, or by reaching into a collection that holds it. */
import { memoized } from '../../source/memo.ts';
import type { Node } from '../../syntax/tree.ts';
import { isPlain } from '../../syntax/type.ts';
import { isInside, isStatement, isUpdated, methodOn } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import type { Binding } from '../names/scopes.ts';
import { addedTo, aliasesOf, canChange, heirsOf, isPick, itemsOf, takersOf, wholesOf } from './aliases.ts';
import { isChanged, mutationsOf } from './effects.ts';

/** Where the object of `name` may be changed under another name. */
export function changesByAliases(job: Job, name: Node): Node[] {
  const binding = canChange(job, name) && job.scopes.bindingOf(name);
  return binding ? changesIn(job).byAliases(binding) : [];
}

/** Where it may be changed, under that name or by code that got it from there. */
export function changesByHeirs(job: Job, name: Node): Node[] {
  const binding = canChange(job, name) && job.scopes.bindingOf(name);
  return [...mutationsOf(job, name), ...(binding ? changesIn(job).byHeirs(binding) : [])];
}

const changesIn = memoized((job: Job) => {
  const through = (holdersOf: (variable: Node) => Iterable<Binding>): ((binding: Binding) => Node[]) =>
    memoized((binding: Binding) => {
      const objects = new Set(binding.declarations.slice(0, 1).flatMap((variable) => [...holdersOf(variable)]));
      const others = [...objects].filter((each) => each !== binding && !each.imported);
      const changes = others.flatMap(changesTo);
      return [...changes, ...changesInContainers(job, objects)];
    });
  return {
    byAliases: through((variable) => aliasesOf(job, [variable])),
    byHeirs: through((variable) => heirsOf(job, variable).flatMap((heir) => job.scopes.bindingOf(heir) ?? [])),
  };
});

/** `tables[0].clear()`, unlike `tables.clear()`, which leaves each table as it is. */
export function changesInContainers(job: Job, objects: Set<Binding>): Node[] {
  const bindingsOf = (names: Node[]): Binding[] =>
    names.flatMap((name) => (canChange(job, name) && job.scopes.bindingOf(name)) || []);
  const uses = [...objects].flatMap(({ references }) => references);
  const containers = new Set(bindingsOf(uses.flatMap((use) => receiversOf(job, pickedFrom(use)))));
  const changes: Node[] = [];
  const follow = (use: Node): void => {
    for (const value of madeFrom(job, use)) {
      const takers = takersOf(job, value);
      const isPart = isPick(value) && isInside(use, value.children[0] ?? value);
      if (isPart && mayChange(value)) changes.push(use);
      const isVisited = value.parent?.kind === 'generator' || methodOn(value)?.argLists.length;
      if (isPart || isVisited)
        changes.push(...bindingsOf(takers.flatMap((each) => heirsOf(job, each))).flatMap(changesTo));
      for (const holder of bindingsOf([...takers, ...receiversOf(job, value)])) containers.add(holder);
    }
  };
  for (const use of uses) if (isWrapped(pickedFrom(use))) follow(use);
  for (const { references } of containers) references.forEach(follow);
  return changes;
}

function changesTo({ references }: Binding): Node[] {
  return references.filter(mayChange);
}

/** `+=` changes a list or a buffer in place. */
function mayChange(value: Node): boolean {
  return isChanged(value) || isUpdated(value);
}

function pickedFrom(use: Node): Node {
  return use.parent?.children[0] === use && isPick(use.parent) ? pickedFrom(use.parent) : use;
}

/** Whether the expression around `value` keeps hold of it. */
function isWrapped(value: Node): boolean {
  const { parent } = value;
  if (parent?.kind === 'binary') return /^(::|->|\+:|:\+)$/.test(parent.operator);
  if (parent?.kind === 'comprehension') return parent.element === value;
  return parent !== undefined && (parent.kind === 'function' || itemsOf(parent).includes(value));
}

/** The collections that `value` is added to. */
function receiversOf(job: Job, value: Node): Node[] {
  const { parent } = value;
  return parent?.kind === 'method' && addedTo(parent.receiver).includes(value) ? wholesOf(job, parent.receiver) : [];
}

/** `value`, and each expression around it that may still hold its object. Spark takes a copy. */
function madeFrom(job: Job, value: Node): Node[] {
  const { parent } = value;
  const isEnd = !parent || isStatement(value) || /^(define|assign|generator|block)$/.test(parent.kind);
  if (isEnd || job.operatorOf(parent) || isPlain(job.types.of(parent))) return [value];
  return [value, ...madeFrom(job, parent)];
}
