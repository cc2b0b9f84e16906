"""Runs one of PySpark's examples in the working folder, and leaves that folder as it was."""
import functools
import random
import runpy
import shutil
import sys
from pathlib import Path

import numpy
import pyspark
from pyspark.mllib.clustering import KMeans
from pyspark.mllib.recommendation import ALS
from pyspark.sql import SparkSession

RESOURCES = "examples/src/main/resources"

# For the examples that need any.
ARGUMENTS = {
    "als.py": "20 30 4 2 2",
    "kmeans.py": "data/mllib/kmeans_data.txt 2 0.01",
    "pagerank.py": "data/mllib/pagerank_data.txt 5",
    "wordcount.py": "data/mllib/sample_fpgrowth.txt",
    "mllib/gaussian_mixture_model.py": "data/mllib/kmeans_data.txt 2 --seed 1",
    "mllib/kmeans.py": "data/mllib/kmeans_data.txt 2",
    "mllib/logistic_regression.py": "data/mllib/sample_svm_data.txt 2",
}
# Where the rest of an example needs a database server.
PARTS = {"sql/datasource.py": "basic_datasource_example"}

# Without a seed these take one from the JVM's clock, and no two runs print the same.
for trainer in (ALS, KMeans):
    trainer.train = functools.partial(trainer.train, seed=1)


def run(folder, name):
    path = str(Path(folder, name))
    present = set(Path().iterdir())
    random.seed(1)
    numpy.random.seed(1)
    sys.argv = [path, *ARGUMENTS.get(name, "").split()]
    shutil.copytree(Path(pyspark.__file__).parent / "data", "data")
    try:
        if RESOURCES in Path(path).read_text(encoding="utf-8"):
            write_resources()
        if name in PARTS:
            spark = SparkSession.builder.getOrCreate()
            runpy.run_path(path)[PARTS[name]](spark)
            for output in sorted(Path().glob("*.parquet")):
                print(output, sorted(map(str, spark.read.parquet(str(output)).collect())))
        else:
            runpy.run_path(path, run_name="__main__")
    except SystemExit as end:
        # It would end the other examples too.
        if end.code:
            raise RuntimeError(f"it exits with {end.code}") from end
    finally:
        if session := SparkSession.getActiveSession():
            session.stop()
        for made in set(Path().iterdir()) - present:
            shutil.rmtree(made) if made.is_dir() else made.unlink()


def write_resources():
    """The package leaves these files out. The stand-ins have the columns that the examples use."""
    spark = SparkSession.builder.getOrCreate()
    columns = "name string, age int, favorite_color string, favorite_numbers array<int>"
    users = spark.createDataFrame([("Ada", 29, "red", [3, 9]), ("Bo", 30, None, [])], columns)
    users.write.parquet(f"{RESOURCES}/users.parquet")
    users.write.orc(f"{RESOURCES}/users.orc")
    Path(RESOURCES, "people.json").write_text('{"name": "Ada"}\n{"name": "Bo", "age": 30}\n{"name": "Cy", "age": 19}\n')
    Path(RESOURCES, "people.csv").write_text("name;age;job\nAda;30;Developer\n")
    Path(RESOURCES, "people.txt").write_text("Ada, 29\nBo, 30\nCy, 19\n")
    spark.stop()
