def first_is_computed_last(sc):
    lengths = sc.textFile("draft").map(len)
    # why: may change what line
    print(sc.textFile("draft").count())
    open("draft", "w").close()
    print(lengths.collect())
