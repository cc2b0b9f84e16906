/**
 * Expands a grammar into a program. A grammar has a list of forms for each rule, and a form is code with these marks:
 *
 *   3× ...      at its start: the form is chosen three times as often
 *   ⟨a¦b⟩       one of these
 *   «rule»      a form of that rule
 *   «$kind»     a variable of that kind which is in scope. Without one, another form is chosen
 *   «x=kind»    a parameter, in scope for the rest of the form. It may shadow a variable
 *   «x:kind»    a new variable, in scope after the form. Either may have several kinds, with commas between
 *   «x@kind»    as «$kind», and «x~rule» as «rule», but under a label
 *   «x»         what has that label, again
 */
const MARK = /«(?:(\w*)([$=:@~]))?([\w,]*)»/g;
const CHOICE = /⟨([^⟨⟩]*)⟩/;
const WEIGHT = /^([\d.]+)× /;
const MOST_FORMS = 250;

/** Among them are the names that edits like to give. */
const PARAMETERS = 'x v n k a b value key row other values records totals item'.split(' ');
const VARIABLES = 'data sales lines parts result left right rows total table acc seen best salts tmp cur'.split(' ');

/** The form needs a variable that is not in scope. */
class DeadEnd {}
class TooLong {}

/** One set of rules, in which each has the forms that all the sets give it. */
export function merged(...sets) {
  const rules = {};
  for (const [name, forms] of sets.flatMap(Object.entries)) rules[name] = [...(rules[name] ?? []), ...forms];
  return rules;
}

/** Gives nothing if the program grows too long. `roll(n)` gives a whole number below n. */
export function expand({ rules, canShadow }, roll) {
  const pick = (items) => items[roll(items.length)];
  const declared = new Set();
  let tried = 0;

  function newVariable(scope) {
    const stem = roll(8) === 0 ? pick(PARAMETERS) : pick(VARIABLES);
    let name = stem;
    for (let i = 2; declared.has(name) || scope.some((each) => each.name === name); i++) name = stem + i;
    declared.add(name);
    return name;
  }

  function newParameter(scope, labels) {
    const names = scope.map(({ name }) => name);
    const wanted = canShadow && roll(6) === 0 ? [...names, ...PARAMETERS] : PARAMETERS;
    const taken = canShadow ? [...labels.values()] : [...names, ...declared];
    return pick(wanted.filter((name) => !taken.includes(name))) ?? newVariable(scope);
  }

  function variableOf(kind, scope) {
    const visible = scope.filter((each, i) => each.kinds.includes(kind) && !isShadowed(scope, i));
    if (visible.length === 0) throw new DeadEnd();
    // The nearest is the likeliest, so that a lambda mostly reads its own parameter.
    return (roll(2) === 0 ? visible.at(-1) : pick(visible)).name;
  }

  function ofRule(name, scope) {
    if (!rules[name]) throw new Error(`The grammar has no rule ${name}.`);
    const forms = [...rules[name]];
    while (forms.length > 0) {
      if (++tried > MOST_FORMS) throw new TooLong();
      const [form] = forms.splice(weightedIndex(forms, roll), 1);
      try {
        return ofForm(chosen(form.replace(WEIGHT, ''), pick), scope);
      } catch (error) {
        if (!(error instanceof DeadEnd)) throw error;
      }
    }
    throw new DeadEnd();
  }

  /** Gives the text, and the variables that it declares for what follows. */
  function ofForm(form, outer) {
    const scope = [...outer];
    const labels = new Map();
    const declares = [];
    const fill = (mark, label, sign, name) => {
      if (sign === '$' || sign === '@') return variableOf(name, scope);
      if (sign === '=' || sign === ':') {
        const variable = {
          name: sign === '=' ? newParameter(scope, labels) : newVariable(scope),
          kinds: name.split(','),
        };
        (sign === '=' ? scope : declares).push(variable);
        return variable.name;
      }
      if (!label && labels.has(name)) return labels.get(name);
      const inner = ofRule(name, scope);
      (mark === form ? declares : scope).push(...inner.declares);
      return inner.text;
    };
    const text = form.replace(MARK, (mark, label, sign, name, at) => {
      const filled = fill(mark, label, sign, name);
      if (label) labels.set(label, filled);
      const [indentation] = /^ */.exec(form.slice(form.lastIndexOf('\n', at) + 1));
      return filled.replaceAll('\n', `\n${indentation}`);
    });
    return { text, declares };
  }

  try {
    return ofRule('program', []).text;
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
  }
}

const isShadowed = (scope, i) => scope.findLastIndex(({ name }) => name === scope[i].name) > i;

function weightedIndex(forms, roll) {
  const weights = forms.map((form) => Math.round(10 * (WEIGHT.exec(form)?.[1] ?? 1)));
  let left = roll(weights.reduce((a, b) => a + b));
  return weights.findIndex((weight) => {
    left -= weight;
    return left < 0;
  });
}

function chosen(form, pick) {
  const next = form.replace(CHOICE, (_, choices) => pick(choices.split('¦')));
  return next === form ? form : chosen(next, pick);
}
