// More forms for scala.js: values other than Int, names that hide others, and the rarer ways to write a thing.
// `sales` is an RDD[Sale], and `basket` the sales of one shop.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the placeholders are Scala's

const records = {
  sales: [
    '4× «$sales»',
    '2× «pairs»·map { case (k, v) => Sale("" + k, v, v ⟨* 0.5¦* 0.25¦/ 0.5¦* -2.0 + 1⟩) }',
    '«words»·map(w => Sale(w.take(1), w.length, 1.5))',
    '0.5× «sales»·filter(_.units > «atom»)',
  ],
  basket: [
    '6× «$basket»',
    '«basket».⟨toList¦toSeq¦toArray¦toSet[Sale]¦filter(_.units > «atom»)¦map(e => e.copy(units = e.units % 2))⟩',
  ],
  figure: [
    '4× «basket».map(_.⟨units¦price¦units.toLong¦units.toShort¦units.toFloat⟩).⟨sum¦max¦min¦toSet⟩',
    '«basket».⟨maxBy¦minBy⟩(⟨_.units¦e => (e.units, e.price)¦-_.price⟩).units',
    '«basket».map(_.shop).⟨max¦toSet¦reduce(_ + _).length¦mkString.length¦map(_.length).sum⟩',
    '«basket».toList.⟨sortBy(_.units)¦sortBy(-_.price)¦sortBy(_.units)(Ordering[Int].reverse)⟩.⟨take(2)¦drop(1).take(1)¦takeRight(1)⟩.map(_.units).toList',
    '«basket».foldLeft(⟨0.0¦0L¦BigDecimal(0)¦1.0⟩)(_ + _.units)',
    '«basket».reduce((p, q) => ⟨p.copy(units = p.units + q.units)¦Sale(p.shop, p.units max q.units, p.price + q.price)¦if (p.units > q.units) p else q⟩).units',
    '«basket».map(e => (e.units, 1)).reduce((p, q) => (p._1 + q._1, p._2 + ⟨q._2¦q._2¦1¦q._1⟩))',
    '«basket».map(e => if (e.units > 1) Some(e.units) else None).⟨max¦toList.flatten.sum¦count(_.isEmpty)⟩',
    '«basket».⟨size¦count(_.price > 1)¦isEmpty¦exists(_.units == «atom»)¦partition(_.units > 1)._1.size⟩',
    '(«figure», «figure»)',
    '0.5× s"${«$basket».size}/${«$basket».map(_.units).sum}"',
    '0.5× (⟨«test»¦«$basket».size > 2⟩ && «$basket».map(12 / _.units).sum > 3)',
  ],
  saleRows: [
    '4× «sales»·⟨groupBy(_.shop)¦groupBy(e => (e.shop, e.units > 2))¦keyBy(_.shop)·groupByKey⟩·mapValues(«g=basket» => «figure»)',
    '3× «sales»·groupBy(_.shop)·map { case («k=word», «g=basket») => («word», «figure») }',
    '«sales»·keyBy(_.price)·⟨join¦leftOuterJoin⟩(«pairSource»·map(e => (e._2 * ⟨0.5¦-2.0⟩, e._1)))',
  ],
  saleVariable: ['val «v:sales» = «sales»'],
  saleAction: [
    '8× println(«saleRows»·map(typed)·collect().sorted.toList)',
    'println(«sales»·collect().⟨maxBy(_.units).units¦map(_.price).sum¦count(_.units > 1)¦sortBy(-_.units).take(2).map(_.units).toList⟩)',
  ],
  program: [
    '0.3× «imports»\n\ncase class Sale(shop: String, units: Int, price: Double)\n\nobject Main {\n  def main(args: Array[String]): Unit = {\n    val sc = SparkContext.getOrCreate()\n    «definition»\n    «saleVariable»\n    «saleAction»⟨¦\n    «saleAction»⟩\n  }\n\n  «typed»\n}',
  ],
};

const corners = {
  intToInt: ['0.5× { «x=int» =>\n  val «y=int» = «x» * 2; val «z=int» = «y» - «x»\n  «int»\n}'],
  whole: ['0.4× («series» ⟨reduce¦reduceLeft⟩ { ⟨_ + _¦_ min _¦_ - _⟩ })', '0.3× (0 /: «series»)(«reducer»)'],
  update: ['0.5× locally {\n  var «s@state» = 1\n  «update»\n}', '0.3× «s@state» = «$state»; «s» += «int»'],
  fold: [
    '0.5× val «g:group» = «series»; val «x:int» = «whole»\n«whole» + «x»',
    '0.5× val mean = «$group».sum / «$group».size\n«$group».⟨count(_ > mean)¦map(_ - mean).max⟩',
    '0.5× implicit val backwards: Ordering[Int] = Ordering.fromLessThan(_ > _)\n«series».⟨max¦min¦toList.sorted.head⟩',
    '0.5× val (low, high) = «$group».partition(_ < «atom»)\nlow.sum - high.size',
  ],
  ints: ['0.7× (if («test») «ints» else «ints»)', '0.3× locally { val inner = «ints»; inner }'],
  groups: ['0.5× («pairs» groupByKey 2)', '0.4× «pairs»·groupByKey(numPartitions = 2)', '0.5× «groups»·cache()'],
  number: ['0.5× «ints»·collect().⟨sum¦distinct.length¦count(_ > «atom»)¦toSet.size⟩', '0.3× («ints» count ())'],
  condition: ['0.5× ⟨¦!⟩«ints»·collect().⟨isEmpty¦nonEmpty¦contains(2)⟩', '0.5× !(«condition»)'],
  action: ['0.5× println(s"${«$ints».count()} of ${«$ints».count()}")', '0.3× println(«condition» == («condition»))'],
  step: [
    '1.5× locally {\n  val «$ints» = «intSource»\n  «action»\n  «action»\n}',
    '0.7× locally {\n  val «$int» = «small»\n  «action»\n}',
    '«e~action»\nlocally {\n  val ⟨«$ints» = «intSource»¦«$pairs» = «pairSource»¦«$int» = «small»⟩\n  «e»\n}',
    '0.7× try {\n  «steps»\n} finally {\n  «action»\n}',
    '0.5× var «v:left» = 2\n⟨while («v» > 0 && «condition») {\n  «v» -= 1\n  «steps»\n}¦do {\n  «v» -= 1\n  «steps»\n} while («v» > 0 && «condition»)⟩',
    '0.5× def «f:twice»(work: => Unit): Unit = { work; «change»; work }\n«f» {\n  «action»\n}',
    '0.5× «action»; «action»',
    '0.3× if («test») return\n«action»',
  ],
  definition: [
    '0.7× val («v:ints», «w:pairs») = («ints», «pairs»)',
    '0.3× implicit val backwards: Ordering[Int] = Ordering.fromLessThan(_ > _)',
  ],
};

const setUp = {
  compiled: ['⟨"[aeiou]".r¦"e+".r¦new scala.util.matching.Regex("n")¦("e" * «atom».abs).r⟩'],
  finding: [
    '3× ⟨val¦val¦lazy val¦var⟩ pattern = «compiled»\nval found = pattern.findAllIn(«word»).toList',
    'val found = «compiled».findAllIn(«word»).toList',
    'val found = if («test») {\n  val pattern = «compiled»\n  pattern.findAllIn(«word»).toList\n} else Nil',
    'val digest = java.security.MessageDigest.getInstance("MD5")\n⟨¦digest.update(«word».getBytes)\n⟩val found = ⟨¦if («test») Nil else ⟩List("" + digest.digest(«word».getBytes).head)',
  ],
  found: [
    '3× «words»·⟨flatMap¦map⟩ { ⟨¦case ⟩«w=word» =>\n  «finding»\n  found\n}',
    '«words»·filter(«w=word» => {\n  «finding»\n  found.nonEmpty\n})',
    '«words»·keyBy(_.length)⟨¦·partitionBy(new HashPartitioner(2))⟩·⟨flatMapValues¦mapValues⟩ { «w=word» =>\n  «finding»\n  found\n}',
    '«words»·flatMap(«compiled».findFirstIn(_))',
  ],
  body: ['«definition»\n«step»\nprintln(«found»·map(typed)·collect().sorted.toList)'],
};

export const more = [records, corners, setUp];
