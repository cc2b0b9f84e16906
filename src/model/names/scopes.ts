/** Which declaration each name refers to. */

import type { LanguageName } from '../../languages/language.ts';
import { type Cell, cellAt } from '../../source/notebooks/cells.ts';
import type { Assign, Name, Node, Variable } from '../../syntax/tree.ts';
import { findAll, hasRole, isInside } from '../../syntax/walk.ts';

export interface Binding {
  name: string;
  scope: Node;
  /** More than one for an overloaded method, or a Python variable that is assigned again. */
  declarations: Variable[];
  assignments: Assign[];
  references: Name[];
  /** The qualified name, for an import. */
  imported?: string;
  /** A Scala cell may declare a name anew. Code above the offset `from` keeps the earlier one. */
  hides?: { earlier: Binding; from: number };
}

export class Scopes {
  /** The packages whose every name is imported, anywhere in the file. */
  readonly wildcards: string[] = [];
  private readonly language: LanguageName;
  private readonly root: Node;
  private readonly cells: Cell[];
  private readonly tables = new Map<Node, Map<string, Binding>>();
  private readonly bindings = new Map<Node, Binding>();
  private readonly globals = new Map<Node, Set<string>>();

  /** `nodes` are all of the file's, the root first. */
  constructor(nodes: Node[], language: LanguageName, cells: Cell[]) {
    this.cells = cells;
    this.root = nodes[0] as Node;
    this.language = language;
    for (const node of nodes) this.declare(node);
    for (const node of nodes) if (node.kind === 'name') this.refer(node);
  }

  /** The binding that a name uses, or that a variable declares. */
  bindingOf(node: Node | undefined): Binding | undefined {
    return node && this.bindings.get(node);
  }

  /** What `name` would mean if it were written where `at` is. */
  lookup(name: string, at: Node): Binding | undefined {
    let inFunction = false;
    for (let scope = at.parent; scope; scope = scope.parent) {
      // A Python method does not see its class's names.
      const isHidden = this.language === 'python' && scope.kind === 'class' && inFunction;
      let binding = isHidden ? undefined : this.tables.get(scope)?.get(name);
      while (binding?.hides && at.start < binding.hides.from) binding = binding.hides.earlier;
      if (binding && this.isVisible(binding, at)) return binding;
      inFunction ||= scope.kind === 'function';
    }
    return undefined;
  }

  /** What the name `node` would mean at another place. */
  lookupAs(node: Name, at: Node): Binding | undefined {
    return this.lookup(this.keyOf(node.name, isCallee(node)), at);
  }

  memberOf(owner: Node, name: string, isCalled: boolean): Binding | undefined {
    return this.tables.get(owner)?.get(this.keyOf(name, isCalled));
  }

  /** Java keeps methods and variables apart. */
  private keyOf(name: string, isFunction: boolean): string {
    return isFunction && this.language === 'java' ? `${name}()` : name;
  }

  private declare(node: Node): void {
    if (hasRole(node, 'global')) {
      const names = this.globals.get(this.scopeAbove(node)) ?? new Set();
      for (const { name } of findAll(node, 'name')) names.add(name);
      this.globals.set(this.scopeAbove(node), names);
    } else if (node.kind === 'import') {
      this.wildcards.push(...node.wildcards);
      for (const { local, qualified } of node.names) this.bindingIn(this.scopeAbove(node), local).imported = qualified;
    } else if (node.kind === 'variable' && (node.name !== '_' || this.language !== 'scala')) {
      const { parent } = node;
      const isTitle = (parent?.kind === 'function' || parent?.kind === 'class') && parent.variable === node;
      const scope = this.scopeAbove(isTitle ? parent : node);
      const key = this.keyOf(node.name, isTitle && parent.kind === 'function');
      if (scope === this.root && this.language === 'scala') this.hideEarlierCells(node);
      const isOuter = this.globals.get(scope)?.has(key) && scope !== this.root;
      const binding = isOuter
        ? (this.lookup(key, scope) ?? this.bindingIn(this.root, key))
        : this.bindingIn(scope, key);
      binding.declarations.push(node);
      this.bindings.set(node, binding);
    }
  }

  private hideEarlierCells({ name, start }: Variable): void {
    const from = cellAt(this.cells, start)?.start ?? 0;
    const table = this.tables.get(this.root);
    const earlier = table?.get(name);
    if (!earlier?.declarations.some((each) => each.start < from)) return;
    table?.delete(name);
    this.bindingIn(this.root, name).hides = { earlier, from };
  }

  private refer(node: Name): void {
    const binding = this.lookupAs(node, node) ?? this.lookup(node.name, node);
    if (!binding) return;
    this.bindings.set(node, binding);
    binding.references.push(node);
    if (node.parent?.kind === 'assign' && node.parent.target === node) binding.assignments.push(node.parent);
  }

  private bindingIn(scope: Node, name: string): Binding {
    const table = this.tables.get(scope) ?? new Map<string, Binding>();
    const binding = table.get(name) ?? { name, scope, declarations: [], assignments: [], references: [] };
    this.tables.set(scope, table.set(name, binding));
    return binding;
  }

  private scopeAbove(node: Node): Node {
    let scope = node.parent;
    while (scope && !this.isScope(scope)) scope = scope.parent;
    return scope ?? this.root;
  }

  private isScope(node: Node): boolean {
    if (node.kind === 'function' || node.kind === 'class' || node.kind === 'comprehension') return true;
    if (this.language === 'python') return false;
    return ['block', 'for', 'case'].includes(node.kind) || hasRole(node, 'loop') || hasRole(node, 'try');
  }

  private isVisible({ scope, declarations: [first] }: Binding, at: Node): boolean {
    if (!first) return true;
    if (scope.kind === 'for' || scope.kind === 'comprehension') {
      const clause = scope.clauses.find((each) => isInside(first, each));
      if (clause?.kind === 'generator' && isInside(at, clause.source)) return false;
      return !scope.clauses.some((each) => each.end <= first.start && isInside(at, each));
    }
    if (this.language === 'python' && scope.kind === 'function') {
      // Defaults and decorators are evaluated outside the function.
      return scope.body !== undefined && isInside(at, scope.body);
    }
    return this.language !== 'java' || scope.kind === 'class' || scope === this.root || first.start <= at.start;
  }
}

function isCallee(node: Node): boolean {
  return node.parent?.kind === 'call' && node.parent.callee === node;
}
