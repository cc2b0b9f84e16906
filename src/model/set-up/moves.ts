/** Carries out a plan: takes the set-up and the closing out of the work, and gives them back as steps. */

import { lines } from '../../languages/statements.ts';
import { refuse } from '../../syntax/refusal.ts';
import type { Node } from '../../syntax/tree.ts';
import { type Try, tryOf } from '../../syntax/tries.ts';
import {
  calledName,
  descendants,
  findAll,
  isInside,
  isStatement,
  outer,
  statementOf,
  statementsOf,
} from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { definitionOf } from '../names/flow.ts';
import type { Draft } from '../writing/draft.ts';
import type { Namer } from '../writing/names.ts';
import { selfContained } from '../writing/white-space.ts';
import { isGuarded, unguarded } from './closings.ts';
import { isCaught, placeholderOf, typeOf } from './openings.ts';
import type { Plan, Shared } from './plan.ts';
import { PREPARED } from './resource-api.ts';
import { isExecution } from './transactions.ts';

/** Code that runs once for a partition. */
export interface Step {
  code: string;
  /** What must run when the partition is done. */
  cleanup?: string;
  /** The same as an entry of a try-with-resources, where that would do all that the two do. */
  resource?: string;
  /** The variable that the work now assigns to. */
  deferred?: string;
}

export class Moves {
  private readonly names = new Map<Shared, string>();
  private readonly values = new Map<Shared, string>();
  /** What stands in place of an entry of a `with` or a try-with-resources. */
  private readonly entries = new Map<Node, string>();
  private readonly taken = new Set<Node>();

  /** Puts a name in place of each object that had none, so that other edits can be made around it. */
  constructor(
    private readonly job: Job,
    private readonly draft: Draft,
    private readonly plan: Plan,
    namer: Namer,
  ) {
    for (const each of plan.shared) {
      const wish = job.language.name === 'python' ? each.resource.name.toLowerCase() : each.resource.name;
      this.names.set(each, each.binding?.name ?? namer.fresh(wish));
      this.values.set(each, selfContained(job, draft.textOf(each.value)));
      if (!each.binding) draft.replace(outer(each.value), this.nameOf(each));
    }
  }

  /** Takes the code out of the draft. */
  steps(): Step[] {
    const { plan } = this;
    const cleanups = this.takeClosings();
    const steps = plan.shared.flatMap((each): Step[] => {
      const needs = each.needs.filter((need) => !this.taken.has(need)).sort((a, b) => a.start - b.start);
      const before = needs.map((need) => this.take(need));
      const own = each.isLazy ? this.defer(each) : this.hoist(each);
      const cleanup = cleanups.get(each);
      const isPlain = cleanup === this.closeOf(each) && !each.isLazy && !/^\/[/*]/.test(own) && own.endsWith(';');
      const resource =
        isPlain && (each.managed || each.resource.type) && this.job.language.name === 'java'
          ? own.slice(0, -1)
          : undefined;
      const settings = each.isLazy ? [] : each.settings.map((setting) => this.take(setting));
      return [
        ...before.map((code) => ({ code })),
        { code: own, cleanup, resource, deferred: each.isLazy ? this.nameOf(each) : undefined },
        ...settings.map((code) => ({ code })),
      ];
    });
    this.placeDeferred();
    for (const node of [...descendants(plan.work.body)].reverse()) this.mend(tryOf(node));
    return steps;
  }

  private nameOf(shared: Shared): string {
    return this.names.get(shared) ?? '';
  }

  private typeOf(shared: Shared): string | undefined {
    const isNeeded =
      shared.isLazy || this.job.language.name === 'java' || definitionOf(shared.binding?.declarations[0])?.type;
    return isNeeded ? typeOf(this.job, shared) : undefined;
  }

  private closeOf(shared: Shared): string {
    return this.job.language.statements.simple(`${this.nameOf(shared)}.close()`);
  }

  private take(statement: Node, code?: string): string {
    this.taken.add(statement);
    return this.draft.take(statement, code);
  }

  private hoist(shared: Shared): string {
    const { store, managed } = shared;
    const placeholder = placeholderOf(shared);
    const code = this.job.language.statements.constant(
      this.nameOf(shared),
      this.values.get(shared) ?? '',
      this.typeOf(shared),
    );
    const reset = this.resetOf(shared);
    if (managed) this.entries.set(managed.node, reset);
    if (!store || managed) return code;
    if (placeholder) this.draft.remove(placeholder);
    if (!reset) return this.take(store, placeholder && code);
    const own = placeholder ? code : this.draft.textOf(this.draft.extentOf(store));
    this.draft.replaceStatement(store, reset);
    return own;
  }

  /** A statement's parameters outlive its execution, which shows where a record does not set them all. */
  private resetOf(shared: Shared): string {
    const { resource, uses, store } = shared;
    if (resource !== PREPARED || !store) return '';
    const calls = uses.calls.map(({ node }) => node);
    const isSure = calls
      .filter(({ name }) => name.startsWith('set'))
      .every((setter) => {
        const statement = eitherWay(this.job, setter) ?? setter;
        return calls
          .filter(isExecution)
          .every((run) => statement.parent?.kind === 'block' && isInside(run, statement.parent));
      });
    return isSure && uses.loans.length === 0
      ? ''
      : this.job.language.statements.simple(`${this.nameOf(shared)}.clearParameters()`);
  }

  private defer(shared: Shared): string {
    const { statements } = this.job.language;
    const placeholder = placeholderOf(shared);
    const code = statements.variable(this.nameOf(shared), statements.nothing, this.typeOf(shared));
    return placeholder ? this.take(placeholder, code) : code;
  }

  /** Writes each deferred opening where it stood. Neighbours share one test, unless a failure could part them. */
  private placeDeferred(): void {
    const { draft, plan, job } = this;
    const { statements } = job.language;
    const groups: { first: Shared; last: Node; code: string[] }[] = [];
    for (const each of plan.shared.filter(({ isLazy }) => isLazy)) {
      const place = each.store ?? statementOf(each.value);
      const isApart = isCaught(each.value, plan.work.body) || each.managed !== undefined;
      const opening = statements.simple(`${this.nameOf(each)} = ${this.values.get(each)}`);
      let group = groups.at(-1);
      if (group && !isApart && !this.resetOf(each) && follows(place, group.last)) {
        group.code.push(each.store ? this.take(place, opening) : opening);
        if (each.store) group.last = place;
      } else {
        group = { first: each, last: place, code: [opening] };
        groups.push(group);
      }
      for (const setting of isApart ? [] : each.settings) {
        if (!follows(setting, group.last)) break;
        group.code.push(this.take(setting));
        group.last = setting;
      }
    }
    for (const { first, code } of groups.toReversed()) {
      const opening = lines(
        statements.when(statements.isNull(this.nameOf(first)), lines(...code)),
        this.resetOf(first),
      );
      const place = first.store ?? statementOf(first.value);
      if (first.managed) this.entries.set(place, opening);
      else draft.replaceStatement(place, lines(opening, !first.store && draft.textOf(draft.extentOf(place))));
    }
  }

  /** Gives each cleanup under the last object that it closes. */
  private takeClosings(): Map<Shared, string> {
    const { draft, plan, job } = this;
    const { statements } = job.language;
    const closedBy = (statement: Node): Shared[] =>
      plan.shared.filter(({ uses }) => uses.closings.some((call) => isInside(call, statement)));
    const guarded = (shared: Shared, code: string): string =>
      shared.isLazy ? statements.when(statements.isSet(this.nameOf(shared)), code) : code;
    const cleanups = new Map<Shared, string>();
    const closed = new Set<Shared>();

    for (const statement of plan.closings.toReversed()) {
      const all = closedBy(statement);
      const last = all.at(-1);
      const undone = all.find(({ rollsBack }) => rollsBack);
      const isMoved = last && all.some((each) => !closed.has(each));
      if (isMoved) {
        for (const each of all) closed.add(each);
        const calls = new Map(
          all.toReversed().flatMap((each) => each.uses.closings.map((call) => [call, each] as const)),
        );
        for (const [call, each] of calls) {
          if (each.isLazy && isInside(call, statement) && !isGuarded(call, statement))
            draft.replaceStatement(call, guarded(each, draft.textOf(draft.extentOf(call))));
        }
        const isNeedless = !all.some(({ isLazy }) => isLazy) && unguarded(statement) !== statement;
        const code = isNeedless ? draft.textOf(draft.extentOf(unguarded(statement))) : undefined;
        const text = undone ? draft.textOf(draft.extentOf(statement)) : this.take(statement, code);
        cleanups.set(last, lines(text, cleanups.get(last)));
      }
      if (undone) {
        const rollback = statements.simple(`${this.nameOf(undone)}.rollback()`);
        draft.replaceStatement(statement, statement.kind === 'if' ? guarded(undone, rollback) : rollback);
      } else if (!isMoved) draft.remove(statement);
    }
    for (const each of plan.shared) {
      // A statement that was never closed goes with its connection, as it did.
      const needsClosing = each.managed || (each.resource.isClosed && !each.owner);
      if (!closed.has(each) && needsClosing) cleanups.set(each, guarded(each, this.closeOf(each)));
    }
    return cleanups;
  }

  /** Rewrites a `try` or a `with` that has lost resources, or all that its `finally` held. */
  private mend(guarded: Try | undefined): void {
    const { draft, job, plan } = this;
    if (!guarded || plan.closings.some((closing) => isInside(guarded.node, closing))) return;
    const { statements } = job.language;
    const { node, body, resources, finalizer } = guarded;
    const losesFinally = finalizer !== undefined && draft.isEmptied(finalizer.children.at(-1) ?? finalizer);
    if (!losesFinally && !resources.some((each) => this.entries.has(each.node))) return;

    const kept = node.children.filter((part) => part.start >= body.end && !(losesFinally && part === finalizer));
    const last = kept.at(-1);
    let code = draft.inside(body);
    let open: string[] = [];
    const wrap = (): void => {
      if (open.length > 0) code = statements.managing(open, code);
      open = [];
    };
    for (const { node: entry } of resources.toReversed()) {
      const staying = plan.shared.find(({ managed, keepsWith }) => keepsWith && managed?.node === entry);
      if (staying || !this.entries.has(entry)) open.unshift(staying ? this.nameOf(staying) : draft.textOf(entry));
      if (!this.entries.get(entry)) continue;
      wrap();
      code = lines(this.entries.get(entry), code);
    }

    if (last && resources.length === 0) {
      const whole = draft.textOf({ start: node.start, end: Math.min(node.end, draft.withComments(last, true).end) });
      draft.replace(node, whole);
    } else if (last) {
      const head = open.length > 0 ? statements.managing(open, code) : statements.block('try', code);
      draft.replace(node, `${head} ${draft.textOf({ start: kept[0]?.start ?? last.start, end: last.end })}`);
    } else {
      wrap();
      checkUnwrappable(job, node, body);
      const isAlone = isStatement(node) || node === plan.work.body || statementsOf(body).length === 1;
      draft.replace(node, isAlone ? code : statements.block('', code).trimStart());
    }
  }
}

function follows(statement: Node, previous: Node): boolean {
  const siblings = previous.parent?.children ?? [];
  return isStatement(previous) && siblings[siblings.indexOf(previous) + 1] === statement;
}

/** The `if (...) s.setNull(1, ...) else s.setInt(1, ...)` that a setter is part of. */
function eitherWay(job: Job, setter: Node): Node | undefined {
  const branch = setter.parent?.kind === 'block' ? setter.parent.parent : setter.parent;
  if (branch?.kind !== 'if' || !branch.whenFalse) return undefined;
  const positions = (body: Node): string =>
    statementsOf(body)
      .map((each) => (calledName(each)?.startsWith('set') && each.children[1] ? job.textOf(each.children[1]) : ''))
      .join();
  return positions(branch.whenTrue) === positions(branch.whenFalse) ? branch : undefined;
}

/** The variables of a body that loses its braces join those around it. */
function checkUnwrappable(job: Job, node: Node, body: Node): void {
  if (job.language.name === 'python' || !node.parent) return;
  const own = findAll(body, 'variable').filter((variable) => job.scopes.bindingOf(variable)?.scope === body);
  const around = [...descendants(node.parent)].filter((each) => !isInside(each, body));
  const clash = own.find(({ name }) =>
    around.some((each) => (each.kind === 'name' || each.kind === 'variable') && each.name === name),
  );
  if (clash) refuse(`\`${clash.name}\` has two meanings here`);
}

/** `inner` after the steps, with each cleanup in a `finally`. */
export function around(job: Job, steps: Step[], inner: string): string {
  const { statements } = job.language;
  const [first, ...rest] = steps;
  if (!first) return inner;
  if (!first.cleanup && !first.deferred) return lines(first.code, around(job, rest, inner));
  const isAlike = (step: Step): boolean =>
    first.resource ? step.resource !== undefined : Boolean(first.deferred && step.deferred);
  const end = rest.findIndex((step) => !isAlike(step));
  const group = [first, ...rest.slice(0, end < 0 ? undefined : end)];
  const body = around(job, steps.slice(group.length), inner);
  if (first.resource)
    return statements.managing(
      group.flatMap(({ resource }) => resource ?? []),
      body,
    );
  const cleanup = lines(...group.map((step) => step.cleanup).reverse());
  return lines(...group.map(({ code }) => code), cleanup ? statements.tryFinally(body, cleanup) : body);
}
