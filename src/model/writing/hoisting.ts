/** Moves an expression into a new variable, just above its statement. */
import type { Node } from '../../syntax/tree.ts';
import { outer } from '../../syntax/walk.ts';
import type { Job } from '../job.ts';
import type { Patch } from './patch.ts';

export interface Declaration {
  name: string;
  value: string;
  /** Asked for only in Java, since it may refuse. */
  javaType(): string;
  /** Whether Python needs brackets around the value, once it has left those that it stood in. */
  needsBrackets: boolean;
}

/** Java's `T a = x, b = y;`. */
export function isJoint(statement: Node): boolean {
  return statement.kind === 'define' && statement.modifiers.includes('joint');
}

/** Not above a field, where the variable would be a field too, nor above a statement that shares its line. */
export function hasRoomAbove(job: Job, statement: Node): boolean {
  const isField = statement.parent?.kind === 'class' && !statement.parent.parents.some(({ name }) => name === 'App');
  return !isField && !isJoint(statement) && job.lines.before(outer(statement).start).trim() === '';
}

export function declareAbove(job: Job, patch: Patch, statement: Node, declared: Declaration): void {
  const { name, value, javaType, needsBrackets } = declared;
  const { lines, language } = job;
  const { start } = outer(statement);
  const code = {
    scala: () => `val ${name} = ${value}`,
    java: () => `${javaType()} ${name} = ${value};`,
    python: () => `${name} = ${needsBrackets ? `(${value})` : value}`,
  }[language.name]();
  patch.replaceExactly({ start, end: start }, code + lines.endingAt(start) + lines.indentAt(start), statement);
}
