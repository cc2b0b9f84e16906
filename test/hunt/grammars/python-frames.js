// PySpark programs on DataFrames. Every `frame` has the columns k, v and w.
export const frames = {
  record: ['(⟨«text»¦«text»¦" Ant "¦None⟩, ⟨«small»¦«small»¦«small»¦None⟩, «small»)'],
  column: [
    '3× F.col("⟨v¦w⟩") ⟨+¦*¦-⟩ ⟨«small»¦F.col("⟨v¦w¦V⟩")⟩',
    'F.lit(«atom»)',
    'F.coalesce("v", "w")',
    'F.length("k")',
    'F.expr("⟨v + 1¦w * v⟩")',
  ],
  frame: [
    '8× «$frame»',
    '3× spark.createDataFrame(sc.parallelize([«record», «record», «record», «record»], 1), "k string, v int, w int")',
    'spark.read.schema("k string, v int, w int").csv(«file»)',
    '2× «frame»·filter(«column» > «small»)',
    '«frame»·withColumn("⟨v¦w⟩", «column»)',
  ],
  added: ['·withColumn("⟨v¦w¦a¦b¦c¦d¦e¦f¦g¦A⟩", ⟨«column»¦F.lit(«small»)¦F.length("k")⟩)'],
  udfText: [
    '4× s',
    '«udfText»⟨.strip()¦.lstrip()¦.replace("e", "")¦.replace("", "-")¦[:2]¦[1:]¦[-2:]¦[1:-1]¦[2:1]¦.split("e")[0]¦.split("n")[-1]¦.strip("a")⟩',
    '(«udfText» + ⟨«text»¦«udfText»¦str(n)⟩)',
    '(«udfText» ⟨if «udfTest» else¦or⟩ «udfText»)',
    '0.5× ⟨f"{s}:{n}"¦"%s-%s" % (s, n)¦"-".join([s, s])⟩.strip()',
  ],
  udfInt: [
    '3× n',
    'len(«udfText»)',
    '2× («udfInt» ⟨% 3¦// 2¦+ 1¦* -2⟩)',
    '⟨abs(¦max(1, ¦min(n, ⟩«udfInt»)',
    '(«udfInt» if «udfTest» else «small»)',
  ],
  udfTest: [
    '«udfInt» ⟨>¦==¦<=⟩ «small»',
    '«udfText»⟨.startswith("a")¦.endswith("")¦ == "bee"¦ < "bee"¦ in ("ant", "")⟩',
    '⟨"e" in s¦not s¦bool(n)⟩',
  ],
  guard: ['if ⟨s is None or n is None¦not s or n is None¦not s or not n⟩:\n    return None'],
  udf: [
    '@F.udf⟨¦("string")⟩\ndef «f:udf»(s, n):\n    «guard»\n    return «udfText»',
    '@F.udf("⟨int¦long¦double¦string⟩")\ndef «f:udf»(s, n):\n    «guard»\n    return «udfInt»',
    '@F.udf("boolean")\ndef «f:udf»(s, n):\n    «guard»\n    return «udfTest»',
  ],
  wide: [
    '3× «v:wide» = «frame»«added»«added»«added»«added»«added»⟨¦«added»⟩',
    '3× «v:wide» = «frame»\nfor name in ⟨["v", "w"]¦["w", "v", "w"]¦«v».columns[1:]¦[]⟩:\n    «v» = «v».⟨withColumn(name, «column»)¦withColumn(name + "2", F.col(name) + 1)¦withColumnRenamed(name, ⟨name.upper()¦name + "_"¦"v"⟩)¦drop(name)⟩',
    '12× «v:wide» = «frame»·⟨select("k", «$udf»("k", "v"))¦withColumn("u", «$udf»(F.col("k"), F.col("w")))⟩',
    '«v:wide» = «frame»·join(«frame»·groupBy("k")·count()·limit(9), "k", "⟨inner¦left¦right¦left_anti⟩")',
  ],
  frameStep: [
    '4× «wide»\nprint(«$wide».dtypes, sorted(map(repr, «$wide».collect())))',
    'print(«frame»·count() ⟨> 0¦== 0⟩, len(«frame»·collect()))',
    'print(«e~frame»·count())\n⟨¦«$frame» = «frame»\n⟩print(«e»·count())',
    '0.5× print(«frame»·orderBy("k", "v", "w")·collect()[:2])',
  ],
  frameVariable: ['«v:frame» = «frame»'],
  frames: [
    'from pyspark.sql import SparkSession, functions as F\nspark = SparkSession.builder.getOrCreate()\n⟨¦«udf»\n⟩«frameVariable»\n«frameStep»',
  ],
};
