from pyspark import SparkContext
from pyspark.ml.classification import RandomForestClassifier
from pyspark.mllib.clustering import GaussianMixture


def mixture(sc: SparkContext, folder):
    # why: `train` on line 9 depends on the partitions
    points = sc.textFile(folder).map(lambda line: [float(x) for x in line.split()])
    return GaussianMixture.train(points, 2, seed=1)


def forest(sc: SparkContext, folder, parse):
    # why: `fit` on line 15 depends on the partitions
    frame = sc.textFile(folder).map(parse).toDF(["label", "features"])
    return RandomForestClassifier(seed=1).fit(dataset=frame)
