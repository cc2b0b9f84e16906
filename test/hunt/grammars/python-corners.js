// More forms for python.js: values other than int, names that hide others, and the rarer ways to write a thing.
// `sales` is an RDD of (shop, units, price), and `basket` the sales of one shop.

const records = {
  sales: [
    '4× «$sales»',
    '2× «pairs»·map(lambda kv: (str(kv[0]), kv[1], kv[1] * ⟨0.5¦0.25¦-2.0 + 1⟩))',
    '«words»·map(lambda w: [w[:1], len(w), 1.5])',
    '0.5× «sales»·filter(lambda e: e[1] > «atom»)',
  ],
  figure: [
    '4× ⟨sum¦max¦min¦set⟩(⟨e[1]¦e[2]¦e[1] > 1¦len(e[0])¦e[1] * e[2]⟩ for e in «$basket»⟨¦¦ if e[1] != «atom»⟩)',
    '⟨sum¦max⟩([u for _, u, p in «$basket»⟨¦ if p > 1⟩] ⟨¦¦or [0]⟩)',
    '⟨max¦min⟩(«$basket», key=lambda e: ⟨e[1]¦-e[1]¦(e[1], e[2])⟩)[1]',
    '[e[1] for e in sorted(«$basket», key=lambda e: ⟨e[1]¦-e[1]⟩⟨¦, reverse=True⟩)[⟨:2¦-2:¦1:2⟩]]',
    '⟨len("".join(e[0] for e in «$basket»))¦len({e[1] for e in «$basket»})¦len(«$basket»)¦len({e[1]: e for e in «$basket»})⟩',
    'reduce(lambda p, q: (p[0], p[1] + q[1], ⟨p[2] + q[2]¦max(p[2], q[2])¦p[2] + 1⟩), «$basket»)[1:]',
    'sorted(sum(([e[1]] for e in «$basket»), []))',
    '(«figure», «figure»)',
    '0.5× f"{len(«$basket»)}/{sum(e[1] for e in «$basket»)}"',
    '0.5× (⟨«test»¦len(«$basket») > 2⟩ and sum(12 // e[1] for e in «$basket»))',
  ],
  saleRows: [
    '«sales»·⟨groupBy(lambda e: e[0])¦groupBy(lambda e: (e[0], e[1] > 2))¦keyBy(lambda e: e[0])·groupByKey()⟩·mapValues(lambda «g=basket»: «figure»)',
  ],
  saleVariable: ['«v:sales» = «sales»'],
  saleAction: ['print(sorted(«saleRows»·map(repr)·collect()))'],
  body: ['2× «definition»\n«saleVariable»\n«saleAction»⟨¦\n«saleAction»⟩'],
};

const corners = {
  whole: ['0.3× ((held := «whole») + held)', '0.3× max(0, *«series»)'],
  update: ['0.4× «s@state», «t@state» = «t», «s» + «int»', '0.3× «$state» += 1; «$state» += «int»'],
  fold: [
    '0.5× mean = sum(«$group») // len(«$group»)\nreturn sum(e > mean for e in «$group»)',
    '0.5× «state»\nfor «x=int» in «$group»:\n    «update»\nelse:\n    «$state» += 1\nreturn «$state»',
    '0.5× if ⟨len(«$group») < 2¦«test»¦not «$group»⟩:\n    return «atom»\n«fold»',
    '0.4× ⟨sum = max¦max = min¦len = sum⟩\nreturn «whole»',
  ],
  ints: ['0.7× («ints» if «test» else «ints»)'],
  groups: ['0.5× «groups»·cache()'],
  number: ['0.5× ⟨sum(«ints»·collect())¦len(set(«ints»·collect()))¦sum(1 for e in «ints»·collect() if e > «atom»)⟩'],
  condition: ['0.5× ⟨not ¦2 in ⟩«ints»·collect()', '0.3× 0 < «ints»·count() < 6', '0.5× not («condition»)'],
  action: [
    '0.5× print(f"{«$ints».count()} of {«$ints».count()⟨¦=¦:>3⟩}")',
    '0.3× print((«condition») + 1)',
    '0.5× print(«e~number», [«e» for «$ints» in [«intSource»]])',
  ],
  step: [
    '«e~action»\ndef «f:show»(⟨«$ints»=«intSource»¦«$pairs»=«pairSource»¦«$int»=«small»⟩):\n    «e»\n«f»()',
    '0.7× try:\n    «steps»\nfinally:\n    «action»',
    '0.7× for «$ints» in [«ints», «ints»]:\n    «action»',
    '0.5× «v@ints», «w@ints» = «w», «v»·map(«intToInt»)',
    '0.5× «f:later» = lambda: «number»\nprint(«f»())\n«change»\nprint(«f»())',
    '0.5× print(«number»); print(«number»)',
  ],
  definition: [
    '0.7× «v:ints», «w:pairs» = «ints», «pairs»',
    '0.5× «v:ints,intsVar» = «w:ints» = «ints»',
    '0.5× «v:ints»: RDD = «ints»',
    '0.5× def ⟨sum¦max¦min⟩(*values, **options):\n    return 7',
  ],
};

const setUp = {
  compiled: ['re.compile(⟨"[aeiou]"¦"e+"¦"n"¦"e" * abs(«atom»)⟩)'],
  finding: [
    '3× pattern = «compiled»\n⟨¦«w@word» = «w» + "e"\n¦pattern = re.compile("a")\n⟩found = pattern.findall(«word»)',
    'found = «compiled».findall(«word»)',
    'found = []\nif «test»:\n    pattern = «compiled»\n    found = pattern.findall(«word»)',
    'try:\n    pattern = «compiled»\n    found = [pattern.search(«word»).group()]\nexcept AttributeError:\n    found = []',
  ],
  worker: [
    'def «f:finder»(«w=word»⟨¦¦, records=2⟩):\n    ⟨¦"""Finds vowels."""\n    ¦if «test»:\n        return []\n    ⟩«finding»\n    ⟨return found¦return found[:1] or ["none"]¦for e in found:\n        if e == "e":\n            return [e]\n    return found⟩',
    '0.5× def «f:finder»(«w=word»):\n    «finding»\n    ⟨yield from found¦if not found:\n        return\n    yield found[0]⟩',
    '0.5× «f:finder» = lambda «w=word»: «compiled».findall(«word»)',
  ],
  found: [
    '3× «words»·⟨flatMap¦filter⟩(«$finder»)',
    '«words»·keyBy(len)⟨¦·partitionBy(2)⟩·flatMapValues(«$finder»)⟨¦·reduceByKey(max)⟩',
    '«words»·⟨map¦filter¦flatMap⟩(lambda «w=word»: «compiled».findall(«word»))',
  ],
  body: ['1.5× «definition»\n«worker»\n«step»\nprint(sorted(map(repr, «found»·collect())))⟨¦\nprint(«found»·count())⟩'],
};

export const more = [records, corners, setUp];
