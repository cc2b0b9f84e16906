/** Whether a job serializes anything that Kryo may write more cheaply. */

import { originOf } from '../../src/model/names/flow.ts';
import { startsIn } from '../../src/model/project/contexts.ts';
import { isInMain, lineIn, type Program } from '../../src/model/project/program.ts';
import { cargoOf, type Shipment, shipsSqlRows } from '../../src/model/serialization/cargo.ts';
import { refuse } from '../../src/syntax/refusal.ts';
import { argOf, isNumber, type Type } from '../../src/syntax/type.ts';
import { argument } from '../../src/syntax/walk.ts';

/** Those that gain, shuffles first. There is at least one. */
export function gainsIn(program: Program, shipments: Shipment[]): [Shipment, ...Shipment[]] {
  const isOfOtherJob = ({ job, call }: Shipment): boolean =>
    job !== program.jobs[0] && isInMain(call) && startsIn(job).some(({ site }) => isInMain(site));
  const heavy = shipments.filter((each) => each.how !== 'passed' && !isOfOtherJob(each));
  if (heavy.length === 0) refuse('no RDD is shuffled or cached, and nothing is broadcast');

  const rows = heavy.find((each) => each.how === 'shuffles' && shipsSqlRows(each));
  if (rows)
    refuse(`${lineIn(program, rows.job, rows.call)} shuffles \`Row\`s, and Kryo would write the schema with each`);

  const [first, ...others] = heavy
    .filter((each) => !isAllSimple(each) && !shipsSqlRows(each) && !staysInMemory(program, each))
    .sort((a, b) => Number(b.how === 'shuffles') - Number(a.how === 'shuffles'));
  if (first) return [first, ...others];
  return heavy.every(({ how }) => how === 'caches')
    ? refuse("it only caches, and Java's serializer has no part in that")
    : refuse('only strings and numbers are sent, which gain nothing');
}

/** Scala's class tags let Spark pick Kryo by itself for these, though not in a join. Java's tell it nothing. */
function isAllSimple({ job, call, how, types }: Shipment): boolean {
  const isPrimitive = (type: Type): boolean => isNumber(type) || type.name === 'Boolean';
  const isSimple = (type: Type): boolean =>
    isPrimitive(type) || type.name === 'String' || (type.name === 'Array' && isPrimitive(argOf(type)));
  const isKeyed = /ByKey|^partitionBy$|AndSort/.test(call.name);
  const parts = types.flatMap((type) => (isKeyed && type.name === 'Tuple' ? type.args : [type]));
  return (job.language.name === 'scala' || how === 'broadcasts') && parts.every(isSimple);
}

/**
 * An RDD's plain cache is only serialized when a block moves to another executor. That is worth an edit for the
 * project's own classes, but not for a library's.
 */
function staysInMemory({ jobs }: Program, shipment: Shipment): boolean {
  const { job, call, how } = shipment;
  if (how !== 'caches' || job.types.of(call.receiver).name === 'DStream') return false;
  const level = argument(call, 0, 'newLevel');
  const origin = level && originOf(job.scopes, level);
  const isPlainCache = !origin || ('name' in origin && origin.name === 'MEMORY_ONLY');
  return isPlainCache && cargoOf([shipment], jobs).classes.length === 0;
}
