import { atom, type Code, call } from '../../syntax/code.ts';
import { library } from '../../syntax/holes.ts';
import type { Node } from '../../syntax/tree.ts';
import { INT } from '../../syntax/type.ts';
import { argument, argumentsOf, hasRole, isNull, methodOn, numberOf } from '../../syntax/walk.ts';
import type { Collections, EmptyCollection, Operation, Qualify, Respell, Use } from '../collections.ts';

const CONTAINERS: Record<string, string> = { list: 'List', tuple: 'Tuple', iter: 'Iterator' };

const SORTS: Record<string, EmptyCollection['sort']> = {
  list: 'List',
  set: 'Set',
  dict: 'Map',
  'collections.Counter': 'Map',
};

export const collections: Collections = {
  useOf(node, qualify): Use | undefined {
    const { parent } = node;
    if (!parent) return undefined;
    const operations = methodOn(node)
      ? methodCall(parent)
      : (subscript(node, parent) ?? functionCall(node, parent, qualify));
    return operations && { node: parent, operations };
  },

  functionNamed: (fn, qualify) => onlyArgument(qualify(fn), fn),

  emptyCollection(node, qualify): EmptyCollection | undefined {
    if (node.kind === 'collection')
      return node.items.length > 0 ? undefined : { sort: node.type, className: node.type === 'Map' ? 'dict' : 'list' };
    const className = qualify(node.kind === 'call' ? node.callee : node) ?? '';
    const [factory, ...rest] = argumentsOf(node);
    if (className === 'collections.defaultdict' && factory && qualify(factory) === 'int' && rest.length === 0) {
      return { sort: 'Map', className, defaultsToZero: true };
    }
    const sort = node.kind !== 'name' && !factory && Object.hasOwn(SORTS, className) ? SORTS[className] : undefined;
    return sort && { sort, className, defaultsToZero: className === 'collections.Counter' };
  },
};

function methodCall(call: Node): Operation[] | undefined {
  if (call.kind !== 'method') return undefined;
  const args = argumentsOf(call);
  if (call.name === 'data' && call.argLists.length === 0) return [{ is: 'convert', container: 'List' }];
  if (call.name === 'sort' && hasOnly(args, 'key', 'reverse'))
    return [{ is: 'sort', respell: calling('sorted', args), inPlace: true }];
  const [wanted] = args;
  return call.name === 'count' && wanted && args.length === 1
    ? [{ is: 'equal', to: wanted }, { is: 'sum' }]
    : undefined;
}

function subscript(node: Node, parent: Node): Operation[] | undefined {
  if (parent.kind === 'binary' && parent.operator === 'in' && parent.right === node) {
    return [
      { is: 'equal', to: parent.left },
      { is: 'truth', every: false },
    ];
  }
  if (parent.kind === 'binary' && parent.operator === 'not in' && parent.right === node) {
    return [
      { is: 'equal', to: parent.left, negated: true },
      { is: 'truth', every: true },
    ];
  }
  if (parent.kind === 'index' && parent.target === node) {
    const position = numberOf(parent.index);
    return position === 0 || position === -1 ? [{ is: 'first', fromEnd: position === -1 }] : undefined;
  }
  if (parent.kind !== 'slice' || parent.target !== node) return undefined;
  const { from, to, step } = parent;
  if (step)
    return !from && !to && numberOf(step) === -1
      ? [{ is: 'reverse', respell: (list) => atom(`${list.text}[::-1]`) }]
      : undefined;
  if (to && (!from || numberOf(from) === 0)) return [{ is: 'take', count: to }];
  return !to && from?.kind === 'unary' && from.operator === '-'
    ? [{ is: 'take', count: from.operand, fromEnd: true }]
    : undefined;
}

function functionCall(node: Node, call: Node, qualify: Qualify): Operation[] | undefined {
  const [first, second, ...rest] = argumentsOf(call);
  if (!first || argumentsOf(call).some((arg) => hasRole(arg, 'spread'))) return undefined;
  const name = qualify(call.kind === 'call' ? call.callee : call);
  if (node === second) return secondArgument(name, first, rest);
  if (node !== first) return undefined;
  if (!second) return onlyArgument(name, call);

  const options = [second, ...rest];
  if (name === 'sum' && rest.length === 0) return [{ is: 'sum', initial: argument(call, 1, 'start') }];
  if (name === 'sorted' && hasOnly(options, 'key', 'reverse')) {
    return [
      { is: 'convert', container: 'List' },
      { is: 'sort', respell: calling('sorted', options) },
    ];
  }
  if ((name !== 'max' && name !== 'min') || !hasOnly(options, 'key', 'default')) return undefined;
  const key = options.filter((option) => option.kind === 'named' && option.name === 'key');
  const among = key.length > 0 ? calling(name, key) : undefined;
  return [{ is: 'extreme', which: name, among, ifEmpty: { fallback: argument(call, 9, 'default') } }];
}

function onlyArgument(name: string | undefined, callee: Node): Operation[] | undefined {
  if (name && Object.hasOwn(CONTAINERS, name)) return [{ is: 'convert', container: CONTAINERS[name] }];
  switch (name) {
    case 'sum':
      return [{ is: 'sum' }];
    case 'math.prod':
      return [{ is: 'product' }];
    case 'len':
      return [{ is: 'size', type: INT }];
    case 'max':
    case 'min':
      return [{ is: 'extreme', which: name }];
    case 'any':
    case 'all':
      return [{ is: 'truth', every: name === 'all' }];
    case 'set':
      return [{ is: 'distinct' }];
    case 'frozenset':
      return [{ is: 'distinct', finish: (set) => call(library(name), [set]) }];
    case 'sorted':
      return [
        { is: 'convert', container: 'List' },
        { is: 'sort', respell: calling('sorted', []) },
      ];
    case 'collections.Counter':
      return [{ is: 'tally', type: INT, finish: (table) => call(library(name), [table]) }];
    case 'statistics.mean':
    case 'statistics.fmean':
      return [{ is: 'mean' }];
    case 'numpy.average':
    case 'numpy.mean': {
      if (callee.kind !== 'method') return undefined;
      return [{ is: 'mean', finish: (mean, quote) => call(`${quote(callee.receiver).text}.float64`, [mean]) }];
    }
    default:
      return undefined;
  }
}

function secondArgument(name: string | undefined, first: Node, rest: Node[]): Operation[] | undefined {
  const [initial] = rest;
  if (name === 'heapq.nlargest' || name === 'heapq.nsmallest') {
    if (!hasOnly(rest, 'key')) return undefined;
    const respell = calling('sorted', rest, name === 'heapq.nlargest' ? [atom('reverse=True')] : []);
    return [
      { is: 'convert', container: 'List' },
      { is: 'sort', respell },
      { is: 'take', count: first },
    ];
  }
  if (name === 'functools.reduce' || name === 'reduce') {
    return [initial ? { is: 'fold', fn: first, initial, accumulatorAt: 0 } : { is: 'reduce', fn: first }];
  }
  if ((name !== 'map' && name !== 'filter') || initial || isNull(first)) return undefined;
  return [
    { is: 'convert', container: 'Iterator' },
    { is: name, fn: first },
  ];
}

function hasOnly(args: Node[], ...names: string[]): boolean {
  return args.every((arg) => arg.kind === 'named' && names.includes(arg.name));
}

function calling(name: string, options: Node[], more: Code[] = []): Respell {
  return (list, quote) => call(library(name), [list, ...options.map(quote), ...more], list.type);
}
