import { member } from '../../syntax/code.ts';
import type { Method, Node } from '../../syntax/tree.ts';
import { INT } from '../../syntax/type.ts';
import { argumentsOf, methodOn, numberOf, projectionOf, unbraced } from '../../syntax/walk.ts';
import type { Collections, EmptyCollection, Operation, Respell, Use } from '../collections.ts';
import { braced } from './spell.ts';

const CONTAINERS = ['List', 'Seq', 'Array', 'Vector', 'IndexedSeq', 'Buffer', 'Iterable', 'Iterator'];

const SORTS: Record<string, EmptyCollection['sort']> = {
  Set: 'Set',
  HashSet: 'Set',
  Map: 'Map',
  HashMap: 'Map',
  ArrayBuffer: 'List',
  ListBuffer: 'List',
};

export const collections: Collections = {
  useOf(node): Use | undefined {
    const call = methodOn(node);
    // No other number is a supertype of a number, so `sum[Double]` says nothing new.
    if (
      !call ||
      (call.typeArgs.length > 0 && call.name !== 'sum') ||
      argumentsOf(call).some((arg) => arg.kind === 'named')
    )
      return undefined;
    const half = call.name === 'unzip' ? projectionOf(call.parent) : undefined;
    if (half && call.parent) return { node: call.parent, operations: [{ is: 'project', position: half.position }] };
    const next = methodOn(call);
    if (call.name === 'distinct' && next && ['size', 'length'].includes(next.name)) {
      return { node: next, operations: [{ is: 'distinct', finish: (set) => member(set, 'size', INT) }] };
    }
    const operations = operationsOf(call);
    return operations && { node: call, operations };
  },
  functionNamed: () => undefined,

  emptyCollection(node, qualify): EmptyCollection | undefined {
    const isVariable = node.parent?.kind !== 'define' || node.parent.modifiers.includes('var');
    const defaultsToZero =
      node.kind === 'method' && node.name === 'withDefaultValue' && numberOf(argumentsOf(node)[0]) === 0;
    const made = defaultsToZero ? node.receiver : node;
    const name =
      made.kind === 'new' && !made.body ? made.type.name : qualify(made.kind === 'call' ? made.callee : made);
    const className = name?.replace('.empty', '') ?? '';
    const sort = Object.hasOwn(SORTS, className) ? SORTS[className] : undefined;
    // `++` on an immutable map drops its default.
    if (!sort || argumentsOf(made).length > 0 || (defaultsToZero && isVariable)) return undefined;
    return { sort, className, defaultsToZero, isImmutable: isVariable };
  },
};

function operationsOf(call: Method): Operation[] | undefined {
  const [first, second, ...rest] = argumentsOf(call).map(unbraced);
  const { name } = call;
  // In one thread, `aggregate` never calls its second function.
  if (name === 'aggregate' && first && second) return [{ is: 'fold', initial: first, fn: second, accumulatorAt: 0 }];
  if (rest.length > 0) return undefined;
  if (name === 'sorted' || name === 'sortBy') return [{ is: 'sort', respell: again(call) }];
  if (name === 'sortWith') return [{ is: 'sort', respell: again(call), lessThan: first }];
  if (name === 'maxBy' || name === 'minBy' || ((name === 'max' || name === 'min') && first)) {
    return [{ is: 'extreme', which: name.startsWith('max') ? 'max' : 'min', among: again(call) }];
  }
  if (name === 'flatten' || (first && ['flatMap', 'collect'].includes(name)))
    return [{ is: 'spread', respell: again(call) }];
  if (name === 'slice' && second && numberOf(first) === 0) return [{ is: 'take', count: second }];
  if (!first) return withoutArguments(call);
  if (!second) return withOneArgument(name, first);
  if (!['fold', 'foldLeft', 'foldRight'].includes(name)) return undefined;
  return [{ is: 'fold', initial: first, fn: second, accumulatorAt: name === 'foldRight' ? 1 : 0 }];
}

function withoutArguments(call: Method): Operation[] | undefined {
  const { name } = call;
  if (name.startsWith('to') && CONTAINERS.includes(name.slice(2))) return [{ is: 'convert', container: name.slice(2) }];
  switch (name) {
    case 'iterator':
    case 'view':
      return [{ is: 'convert', container: 'Iterator' }];
    case 'sum':
    case 'product':
      return [{ is: name }];
    case 'size':
    case 'length':
      return [{ is: 'size', type: INT }];
    case 'max':
    case 'min':
      return [{ is: 'extreme', which: name }];
    case 'isEmpty':
    case 'nonEmpty':
      return [{ is: 'any', negated: name === 'isEmpty' }];
    case 'toSet':
    case 'distinct':
      return [{ is: 'distinct', keepsOrder: name === 'distinct' }];
    case 'reverse':
      return [{ is: 'reverse', respell: again(call) }];
    case 'head':
    case 'headOption':
    case 'last':
    case 'lastOption':
      return [{ is: 'first', fromEnd: name.startsWith('last') }];
    default:
      return undefined;
  }
}

function withOneArgument(name: string, fn: Node): Operation[] | undefined {
  switch (name) {
    case 'map':
      return [{ is: 'map', fn }];
    case 'filter':
    case 'withFilter':
    case 'filterNot':
      return [{ is: 'filter', fn, negated: name === 'filterNot' }];
    case 'count':
      return [
        { is: 'filter', fn },
        { is: 'size', type: INT },
      ];
    case 'exists':
    case 'forall':
      return [
        { is: 'map', fn },
        { is: 'truth', every: name === 'forall' },
      ];
    case 'contains':
      return [
        { is: 'equal', to: fn },
        { is: 'truth', every: false },
      ];
    case 'take':
    case 'takeRight':
      return [{ is: 'take', count: fn, fromEnd: name === 'takeRight' }];
    case 'reduce':
    case 'reduceLeft':
    case 'reduceRight':
    case 'reduceOption':
      return [{ is: 'reduce', fn, ifEmpty: { optional: name === 'reduceOption' } }];
    case 'foreach':
      return [{ is: 'each', fn }];
    case 'groupBy':
      return [{ is: 'group', fn }];
    default:
      return undefined;
  }
}

/** The same call on another receiver. */
function again(call: Method): Respell {
  return (list, quote) =>
    member(
      list,
      call.name +
        argumentsOf(call)
          .map((arg) => braced(quote(arg)))
          .join(''),
      list.type,
    );
}
