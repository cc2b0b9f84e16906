/** Finds what a name stands for where its own scopes don't say: in a parent class, or in another file of the project. */
import { dirname, sep } from 'node:path';
import type { Class, Func, Node, Variable } from '../../syntax/tree.ts';
import { ancestors, argumentsOf, enclosing } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import { calleeOf, functionOf } from '../names/flow.ts';

/** A node, with the file that can answer questions about it. */
export interface Declared<T extends Node> {
  job: Job;
  node: T;
}

/** The class that `name` means in this file. */
export function classOf(job: Job, name: string): Declared<Class> | undefined {
  return ownersNamed(job, name).find(({ node }) => node.form !== 'object');
}

/** A class and those that it inherits from, as far as the project has them. */
export function withParents(start: Declared<Class>): Declared<Class>[] {
  const found = [start];
  for (const { job, node } of found) {
    for (const parent of node.parents.map(({ name }) => classOf(job, name)))
      if (parent && !found.some((each) => each.node === parent.node)) found.push(parent);
  }
  return found;
}

/** The name under which other packages know a JVM class. */
export function qualifiedNameOf({ job, node }: Declared<Class>): string {
  const owners = [node, ...ancestors(node)].flatMap((each) => (each.kind === 'class' ? [each.variable?.name] : []));
  return [packageOf(job.text), ...owners.reverse()].filter(Boolean).join('.');
}

/** The function, in any file, that `node` calls, names or refers to. */
export function functionAt(job: Job, node: Node): Declared<Func> | undefined {
  const own = calleeOf(job.scopes, node) ?? functionOf(job.scopes, node);
  if (own) return { job, node: own };
  const found = declarationAt(job, node.kind === 'call' ? node.callee : node);
  const fn = found && functionOf(found.job.scopes, definedBy(found.node));
  return found && fn && { job: found.job, node: fn };
}

/** The declaration of what a name or a member access means, if there is just one that it can be. */
export function declarationAt(job: Job, use: Node): Declared<Variable> | undefined {
  const all = candidatesAt(job, use);
  const count = argumentsOf(use.parent?.kind === 'call' && use.parent.callee === use ? use.parent : use).length;
  const fitting =
    all.length > 1
      ? all.filter(({ node }) => node.parent?.kind === 'function' && node.parent.params.length === count)
      : all;
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The function that a variable is the title of, else the value that it is given. */
export function definedBy(variable: Variable): Node {
  const { parent } = variable;
  if (parent?.kind === 'function' && parent.variable === variable) return parent;
  return (parent?.kind === 'define' && parent.pattern === variable && parent.value) || variable;
}

function candidatesAt(job: Job, use: Node): Declared<Variable>[] {
  if (use.kind === 'name') return unqualified(job, use, use.name);
  if (use.kind !== 'method' && use.kind !== 'method-reference') return [];
  const { receiver, name } = use;
  const isCalled = use.kind === 'method-reference' || use.argLists.length > 0;
  const binding = job.scopes.bindingOf(receiver);
  if (job.language.name === 'python' && binding?.imported) {
    const inModule = moduleMember(job, `${binding.imported}.${name}`);
    if (inModule.length > 0) return inModule;
  }
  const around = enclosing(use, 'class');
  if (receiver.kind === 'name' && ['this', 'self'].includes(receiver.name))
    return around ? membersOf([{ job, node: around }], name, isCalled) : [];
  const isStatic =
    receiver.kind === 'name' &&
    (binding?.declarations ?? []).every(
      ({ parent }) => parent?.kind === 'class' && parent.variable?.name === receiver.name,
    );
  const statics = isStatic ? ownersNamed(job, receiver.name) : [];
  const instance = statics.length > 0 ? undefined : classOf(job, job.types.of(receiver).name);
  return membersOf(instance ? [instance] : statics, name, isCalled);
}

function unqualified(job: Job, use: Node, name: string): Declared<Variable>[] {
  const binding = job.scopes.bindingOf(use);
  if (binding?.declarations.length) return binding.declarations.map((node) => ({ job, node }));
  const paths = binding?.imported ? [binding.imported] : job.scopes.wildcards.map((path) => `${path}.${name}`);
  if (job.language.name === 'python') return paths.flatMap((path) => moduleMember(job, path));

  const isCalled = use.parent?.kind === 'call' && use.parent.callee === use;
  const around = binding ? [] : ancestors(use).flatMap((node) => (node.kind === 'class' ? [{ job, node }] : []));
  const inherited = membersOf(around, name, isCalled);
  if (inherited.length > 0) return inherited;
  return paths.flatMap((path) => {
    const [member = '', owner = '', ...rest] = path.split('.').reverse();
    return /^[A-Z]/.test(owner)
      ? membersOf(ownersNamed(job, owner, [...rest.reverse(), owner].join('.')), member, isCalled)
      : [];
  });
}

/** Those of the nearest class that has any. */
function membersOf(owners: Declared<Class>[], name: string, isCalled: boolean): Declared<Variable>[] {
  for (const { job, node: owner } of owners.flatMap(withParents)) {
    const member = job.scopes.memberOf(owner, name, isCalled) ?? job.scopes.memberOf(owner, name, false);
    if (member?.declarations.length) return member.declarations.map((node) => ({ job, node }));
  }
  return [];
}

const owners = new WeakMap<Job, Map<string, Declared<Class>[]>>();

/** The class and the object of one name. */
export function ownersNamed(job: Job, name: string, imported?: string): Declared<Class>[] {
  const known = owners.get(job) ?? new Map<string, Declared<Class>[]>();
  const found = known.get(imported ?? name) ?? (/^[A-Za-z_]/.test(name) ? lookUp(job, name, imported) : []);
  owners.set(job, known.set(imported ?? name, found));
  return found;
}

function lookUp(job: Job, name: string, imported = job.importedAs(name)): Declared<Class>[] {
  const within = (home: Job, wanted: string): Declared<Class>[] => {
    const all = home.classes.filter(({ variable }) => variable?.name === wanted);
    return all.filter(({ form }) => form !== 'object').length > 1 ? [] : all.map((node) => ({ job: home, node }));
  };
  if (job.classes.some(({ variable }) => variable?.name === name)) return within(job, name);
  if (job.language.name === 'python') {
    const paths = imported ? [imported] : job.scopes.wildcards.map((path) => `${path}.${name}`);
    return paths.flatMap((path) => moduleMember(job, path)).flatMap((found) => within(found.job, found.node.name));
  }
  const { project, path } = job.place ?? {};
  if (!project || !path || !/^[A-Z]/.test(name)) return [];

  const short = imported?.split('.').at(-1) ?? name;
  const clauses = packageClausesOf(job.text);
  const open = clauses.map((_, i) => clauses.slice(0, i + 1).join('.'));
  const prefixes = imported ? ['', ...open] : [...job.scopes.wildcards, ...open, ''];
  const meanings = prefixes.map((prefix) =>
    [prefix, imported ?? name]
      .filter(Boolean)
      .join('.')
      .replace(/^_root_\./, ''),
  );
  const mayHold = (file: string): boolean =>
    meanings.some((meaning) => meaning.startsWith(packageOf(project.textOf(file))));
  const declaredIn = (file: string): Declared<Class>[] => {
    const home = project.jobOf(file);
    return home ? within(home, short).filter((each) => meanings.includes(qualifiedNameOf(each))) : [];
  };
  const file = nearest(
    path,
    project.filesDeclaring(short).filter((each) => each !== path && mayHold(each) && declaredIn(each).length > 0),
  );
  return file ? declaredIn(file) : [];
}

/** `a.b.c` is what the module `a/b.py` calls `c`. */
function moduleMember(job: Job, qualified: string): Declared<Variable>[] {
  const { project, path } = job.place ?? {};
  const segments = qualified.split('.').filter(Boolean);
  const name = segments.pop() ?? '';
  if (!project || !path || segments.length === 0 || segments[0] === 'pyspark') return [];
  const endings = ['.py', `${sep}__init__.py`].map((ending) => sep + segments.join(sep) + ending);
  // A module is found from a folder above the file, or from a source folder.
  const isInReach = (file: string, ending: string): boolean =>
    file.endsWith(ending) && (segments.length > 1 || path.startsWith(file.slice(0, -ending.length) + sep));
  const file = nearest(
    path,
    project
      .modulesCalled(segments.at(-1) ?? '')
      .filter((each) => each !== path && endings.some((ending) => isInReach(each, ending))),
  );
  const home = file === undefined ? undefined : project.jobOf(file);
  return home?.scopes.memberOf(home.tree.root, name, false)?.declarations.map((node) => ({ job: home, node })) ?? [];
}

/** A repository may have the same name in several of its modules. A tie decides nothing. */
function nearest(path: string, files: string[]): string | undefined {
  for (let folder = dirname(path); files.length > 1 && folder !== dirname(folder); folder = dirname(folder)) {
    const inside = files.filter((file) => file.startsWith(folder + sep));
    if (inside.length > 0) return inside.length === 1 ? inside[0] : undefined;
  }
  return files.length === 1 ? files[0] : undefined;
}

function packageClausesOf(text: string): string[] {
  const clauses: string[] = [];
  // A search for the word is many times as fast as one that starts at each line.
  for (const { index, 1: name = '' } of text.matchAll(/package[ \t]+(?!object\b)([\w.]+)/g))
    if (/(^|[\n\r])[ \t]*$/.test(text.slice(text.lastIndexOf('\n', index) + 1, index))) clauses.push(name);
  return clauses;
}

export function packageOf(text: string): string {
  return packageClausesOf(text).join('.');
}
