// A list that tasks read, and that is then changed through something else which holds it, or is not.

export const pythonHolders = {
  shared: ['«v:list,shared» = ⟨sorted(«intSource»·collect())¦«narrow»·collect()¦[1, 2, 3]⟩'],
  held: [
    'box = ⟨[«$shared»]¦{0: «$shared»}¦(«$shared», 1)¦[«$shared»] * 2¦[«$shared»] + [[]]¦list([«$shared»])¦[«$shared» for _ in range(2)]¦[«$shared»[:]]¦dict(enumerate([«$shared»]))⟩',
    '0.4× box = ⟨[]\nbox.append(«$shared»)¦[]\nbox += [«$shared»]¦[]\nbox.extend([«$shared»])¦{}\nbox[0] = «$shared»¦{}\nbox.setdefault(0, «$shared»)⟩',
  ],
  throughBox: [
    '2× box[0]⟨.append(«small»)¦.clear()¦[:] = [3, 4]¦.extend(range(5))⟩',
    'inner = box[0]\ninner⟨.clear()¦ += [3, 4]⟩',
    'for inner in ⟨[box[0]]¦[box[i] for i in [0]]⟩:\n    inner.clear()',
    'def empty(⟨holder):\n    holder[0].clear()\nempty(box)¦inner):\n    inner.clear()\nempty(box[0])⟩',
    '2× print(len(⟨box¦box[0]⟩))',
  ],
  reading: [
    '2× «v:ints,reading» = «intSource»·filter(lambda e: e ⟨in¦not in⟩ «$shared»)',
    '«v:ints,reading» = «pairSource»·groupByKey()·mapValues(lambda vs: sum(1 for e in vs if e in «$shared»))·values()',
    '«v:ints,reading» = «intSource»·map(lambda e: e + len(«$shared»))·union(«intSource»)·union(«intSource»)',
  ],
  shown: ['print(⟨sorted(«$reading».collect())¦«$reading».sum()¦«$reading».count()⟩)'],
  body: ['0.6× «shared»\n«held»\n«reading»\n⟨¦«shown»\n⟩«throughBox»\n«shown»'],
};

export const scalaHolders = {
  shared: ['val «v:list,buffer,shared» = ⟨«narrow»·collect().toBuffer¦mutable.Buffer(1, 2, 3)⟩'],
  held: [
    'val box = ⟨Seq(«$shared»)¦Map(0 -> «$shared»)¦«$shared» :: Nil¦Seq.fill(2)(«$shared»)¦Some(«$shared»).toList¦Array(«$shared».clone)¦(_: Int) => «$shared»⟩',
    '0.4× val box = mutable.⟨Buffer[mutable.Buffer[Int]]()\nbox += «$shared»¦Map[Int, mutable.Buffer[Int]]()\nbox(0) = «$shared»¦Map[Int, mutable.Buffer[Int]]()\nbox += 0 -> «$shared»⟩',
  ],
  throughBox: [
    '2× box(0)⟨ += «small»¦.clear()¦ ++= 0 to 5⟩',
    'val inner = box(0)\ninner.clear()',
    'Seq(box(0)).foreach(_.clear())',
    '2× println(box(0).size)',
  ],
  reading: [
    '2× val «v:ints,reading» = «intSource»·filter(e => ⟨!¦⟩«$shared».contains(e))',
    'val «v:ints,reading» = «pairSource»·groupByKey()·mapValues(_.count(e => «$shared».contains(e)))·values',
  ],
  shown: ['println(«$reading».⟨collect().sorted.toList¦sum()¦count()⟩)'],
  body: ['0.6× «shared»\n«held»\n«reading»\n⟨¦«shown»\n⟩«throughBox»\n«shown»'],
};

export const javaHolders = {
  shared: ['List<Integer> «v:list,buffer,shared» = new ArrayList<>(⟨«narrow»·collect()¦Arrays.asList(1, 2, 3)⟩);'],
  held: [
    'List<List<Integer>> box = ⟨Arrays.asList(«$shared»)¦Collections.singletonList(«$shared»)¦Collections.nCopies(2, «$shared»)¦new ArrayList<>(List.of(«$shared»))¦List.of(new ArrayList<>(«$shared»))¦new ArrayList<>();\nbox.add(«$shared»)⟩;',
    '0.4× Map<Integer, List<Integer>> box = ⟨Map.of(0, «$shared»)¦new HashMap<>();\nbox.put(0, «$shared»)⟩;',
  ],
  throughBox: [
    '2× box.get(0).⟨add(«small»)¦clear()¦removeIf(e -> e > 1)¦replaceAll(e -> e + 1)⟩;',
    'List<Integer> inner = box.get(0);\n⟨inner.clear()¦Collections.fill(inner, 3)⟩;',
    '2× System.out.println(box.get(0).size());',
  ],
  reading: ['JavaRDD<Integer> «v:ints,reading» = «intSource»·filter(e -> ⟨!¦⟩«$shared».contains(e));'],
  shown: ['System.out.println(⟨sorted(«$reading».collect())¦«$reading».count()⟩);'],
  body: ['0.6× «shared»\n«held»\n«reading»\n⟨¦«shown»\n⟩«throughBox»\n«shown»'],
};
