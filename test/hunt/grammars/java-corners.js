// More forms for java.js: values other than Integer, names that hide others, and the rarer ways to write a thing.
// `sales` is a JavaRDD<Sale>, and `basket` the sales of one shop.

const records = {
  sales: [
    '4× «$sales»',
    '2× «pairs»·map(e -> new Sale("" + e._1(), e._2(), e._2() * ⟨0.5¦0.25¦-2.0 + 1⟩))',
    '«words»·map(w -> new Sale(w.toUpperCase(), w.length(), 1.5))',
    '0.5× «sales»·filter(e -> e.units > «atom»)',
  ],
  saleStream: ['StreamSupport.stream(«$basket».spliterator(), false)⟨¦¦.filter(f -> f.units > «atom»)⟩'],
  figure: [
    '3× «saleStream».⟨mapToInt(Sale::getUnits)¦mapToLong(Sale::getUnits)¦mapToDouble(f -> f.price)⟩.⟨sum()¦max().orElse(0)¦average().orElse(-1)¦distinct().count()⟩',
    '«saleStream».⟨max¦min⟩(Comparator.⟨comparingInt(Sale::getUnits)¦comparing(Sale::getUnits).reversed()⟩).map(Sale::getUnits).orElse(0)',
    '«saleStream».map(f -> f.shop).⟨collect(Collectors.toSet())¦collect(Collectors.joining()).length()¦reduce("", String::concat).length()⟩',
    '«saleStream».collect(Collectors.⟨counting()¦averagingInt(Sale::getUnits)¦summingDouble(f -> f.price)⟩)',
    'new Tuple2<>(«figure», «figure»)',
  ],
  tally: [
    '3× ⟨int¦long¦double¦float¦short¦byte⟩ sum = 0;\nfor (Sale f : «$basket») sum ⟨+=¦+=¦-=⟩ ⟨f.units¦f.price¦f.getUnits() * 50¦f.units / 2⟩;\nreturn sum;',
    '⟨Long sum = 0L¦Double sum = 0.0¦Integer sum = 0⟩;\nint count = 0;\nfor (Sale f : «$basket») {\n  sum += f.units;\n  count++;\n}\nreturn sum / count;',
    'Sale top = null;\nfor (Sale f : «$basket») {\n  if (top == null || f.units ⟨>¦<=⟩ top.units) top = f;\n}\nreturn top.units;',
    'boolean flag = ⟨false¦true⟩;\nfor (Sale f : «$basket») ⟨flag |= f.units > 2¦flag = flag && f.units > 0¦if (f.units > 2) flag = true¦if (f.units > 2) flag = !flag⟩;\nreturn flag;',
    'for (Sale f : «$basket») if (⟨f.units > «atom»¦f.price < 1⟩) return ⟨true¦1⟩;\nreturn ⟨false¦0⟩;',
    'int[] sum = {0};\n«$basket».forEach(f -> sum[0] += f.units);\nreturn sum[0];',
  ],
  saleRows: [
    '«sales»·⟨groupBy(f -> f.shop)¦keyBy(Sale::getUnits)·groupByKey()⟩·mapValues(«g=basket» -> ⟨«figure»¦{\n  «tally»\n}⟩)',
  ],
  saleVariable: ['JavaRDD<Sale> «v:sales» = «sales»;'],
  saleAction: ['System.out.println(sorted(«saleRows»·collect()));'],
  sale: [
    [
      'class Sale implements java.io.Serializable {',
      '  final String shop;',
      '  final int units;',
      '  final double price;',
      '  Sale(String shop, int units, double price) { this.shop = shop; this.units = units; this.price = price; }',
      '  int getUnits() { return units; }',
      '}',
    ].join('\n'),
  ],
  program: [
    '0.2× «imports»\n\n«sale»\n\nclass Main {\n  public static void main(String[] args) throws Exception {\n    JavaSparkContext sc = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate());\n    «definition»\n    «saleVariable»\n    «saleAction»⟨¦\n    «saleAction»⟩\n  }\n\n  «typed»\n}',
  ],
};

const corners = {
  stream: [
    '«stream».map(⟨f -> "" + f¦Object::toString¦String::valueOf⟩).map(⟨String::length¦f -> f.length()⟩)',
    '«stream».map(⟨Integer::intValue¦f -> f.intValue()¦f -> f.compareTo(2)¦Math::abs¦f -> f.equals(2) ? 1 : f⟩)',
  ],
  // Unlike a lambda's, the names in a class may hide those around it.
  intToInt: [
    '0.7× new Function<Integer, Integer>() {\n  public Integer call(Integer ⟨«$int»¦«$int»¦«$ints»⟩) { return «int»; }\n}',
  ],
  update: [
    '0.4× «s@state» = «test» ? «s» + «atom» : «s»;',
    '0.3× «$state» += «$state»++;',
    '0.4× switch («$int») {\n  case 2:\n    «$state»++;⟨¦\n    break;⟩\n  default:\n    «$state» += 2;\n}',
  ],
  ints: ['0.7× («test» ? «ints» : «ints»)'],
  groups: ['0.5× «groups»·cache()'],
  number: ['0.5× «ints»·collect().stream().⟨count()¦distinct().count()¦mapToInt(e -> e).sum()⟩'],
  condition: ['0.5× ⟨¦!⟩«ints»·collect().⟨isEmpty()¦contains(2)⟩', '0.5× !(«condition»)'],
  action: ['0.3× System.out.println(«condition» == («condition»));', '0.3× System.out.println(«test» ? «number» : 0);'],
  step: [
    '{\n  «definition»\n  «action»\n}\n«action»',
    '«e~action»\nnew Object() {\n  void show(JavaRDD<Integer> «v@ints») throws Exception {\n    «e»\n  }\n}.show(«intSource»);',
    '0.7× try {\n  «steps»\n} finally {\n  «action»\n}',
    '0.5× int «v:left» = 2;\n⟨while («v»-- > 0 && «condition») {\n  «steps»\n}¦do {\n  «steps»\n} while (--«v» > 0 && «condition»);⟩',
    '0.5× Runnable «f:task» = () -> {\n  «action»\n};\n«f».run();\n«change»\n«f».run();',
    '0.5× «action» «action»',
    '0.3× if («test») return;\n«action»',
  ],
  definition: [
    '0.7× JavaRDD<Integer> «v:ints» = «ints», «w:ints» = ⟨«ints»¦«v»·map(«intToInt»)⟩;',
    '0.5× JavaRDD<Integer> «v:ints»;\nif («test») «v» = «ints»;\nelse «v» = «ints»;',
  ],
};

const setUp = {
  compiled: ['Pattern.compile(⟨"[aeiou]"¦"e+"¦"n"¦"e".repeat(1 + Math.abs(«atom»))⟩)'],
  finding: [
    '3× Pattern pattern = «compiled»;\nList<String> found = Arrays.asList(pattern.split(«word»));',
    'List<String> found = Arrays.asList(«compiled».split(«word»));',
    'List<String> found = new ArrayList<>();\nif («test») {\n  java.util.regex.Matcher matcher = «compiled».matcher(«word»);\n  while (matcher.find()) found.add(matcher.group());\n}',
    'java.security.MessageDigest digest = java.security.MessageDigest.getInstance("MD5");\n⟨¦digest.update(«word».getBytes());\n⟩List<String> found = ⟨¦«test» ? new ArrayList<>() : ⟩Arrays.asList("" + digest.digest(«word».getBytes())[0]);',
  ],
  found: [
    '2× «words»·flatMap(«w=word» -> {\n  ⟨¦if («test») return Collections.<String>emptyIterator();\n  ⟩«finding»\n  return found.iterator();\n})',
    '2× «words»·⟨filter¦map⟩(«w=word» -> {\n  «finding»\n  return found.size() > 1;\n})',
    '«words»·keyBy(String::length)⟨¦·partitionBy(new HashPartitioner(2))⟩·mapValues(«w=word» -> {\n  «finding»\n  return found;\n})',
    '«words»·⟨filter¦map⟩(«w=word» -> «compiled».matcher(«word»).find())',
  ],
  body: ['«definition»\n«step»\nSystem.out.println(sorted(«found»·collect()));'],
};

export const more = [records, corners, setUp];
