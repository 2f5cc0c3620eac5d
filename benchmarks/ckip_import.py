"""Measures what CKIP's files add: imports half of their words, trains, and analyzes the other half.

python benchmarks/ckip_import.py starter.sqlite sinica-treebank.txt ckip-*.xml

Words are halved by a hash. Every use of a test word is taken out of the files before they are imported; the affixes
themselves are all imported. Only test words that the knowledge file did not list are scored.
"""

import argparse
import io
import re
import shutil
import tempfile
import zlib
from collections import Counter, defaultdict
from pathlib import Path

import morphdb
from morphdb.compounds import grammar
from morphdb.formats import decoding, reading, seeds, tags
from morphdb.text.classes import is_han


def held_out(kb, word):
    return len(word) > 1 and all(map(is_han, word)) and zlib.crc32(kb.fold(word).encode()) % 2 == 1


def halve_treebank(kb, path, questions):
    """The sentences without the test words, as word(tag)."""
    lines, counts = [], defaultdict(Counter)
    for _, words, spellings in reading.read(path, "sinica")[1]:
        pairs = list(zip(words, spellings, strict=True))
        lines.append(
            " ".join(f"{word}({tags.in_tagset(tags.CKIP, tag)})" for word, tag in pairs if not held_out(kb, word))
        )
        for word, tag in pairs:
            if held_out(kb, word):
                counts[word][tags.in_tagset(tags.CKIP, tag)] += 1
    for word, own in counts.items():
        if grammar.is_open(category := own.most_common(1)[0][0]):
            questions["word category"][word].add(category)
    return "\n".join(lines)


def halve_affixes(kb, path, questions):
    """The file without the test words among its examples."""
    relations = {row["abbreviation"]: row["relations"].split() for row in seeds.read("ckip_relations")}
    for sense in reading.read(path, "ckip-affixes")[1]:
        for word, _, relation in sense.examples:
            if not held_out(kb, word):
                continue
            if sense.category:
                questions["cut and affix category"][word].add((sense.position, sense.form, sense.category))
            if sense.code and sense.position == grammar.SUFFIX:
                questions["Cilin class"][word].add(sense.code)
            if relation in relations:
                questions["relation of verbs"][word].update(relations[relation])
    text = "\n".join(decoding.lines(path))
    return re.sub(r"([^\s,>()]+)\(\d+\),?", lambda example: "" if held_out(kb, example[1]) else example[0], text)


def answers(kb, measure, word):
    if measure == "Cilin class":
        return {(kb.analyze(word, "Na").semantic_class or "")[:4]}
    analysis = kb.analyze(word)
    if measure == "cut and affix category":
        ends = {grammar.PREFIX: analysis.morphemes[0], grammar.SUFFIX: analysis.morphemes[-1]}
        return {(position, morpheme.text, morpheme.tag) for position, morpheme in ends.items()}
    return {analysis.category if measure == "word category" else analysis.relation}


def accuracy(kb, measure, gold):
    return 100 * sum(not right.isdisjoint(answers(kb, measure, word)) for word, right in gold.items()) / len(gold)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("db", type=Path, help="a knowledge file, which is only copied")
    parser.add_argument("treebank", type=Path)
    parser.add_argument("affixes", type=Path, nargs="+")
    arguments = parser.parse_args()
    questions = defaultdict(lambda: defaultdict(set))
    with tempfile.TemporaryDirectory() as folder, morphdb.open(shutil.copyfile(arguments.db, Path(folder, "kb"))) as kb:
        halves = {"treebank": halve_treebank(kb, arguments.treebank, questions)}
        halves |= {path.stem: halve_affixes(kb, path, questions) for path in arguments.affixes}
        unlisted = {
            measure: {word: right for word, right in gold.items() if kb.entry(word) is None}
            for measure, gold in questions.items()
        }
        scores = [{measure: accuracy(kb, measure, gold) for measure, gold in unlisted.items()}]
        for name, text in halves.items():
            kb.import_file(io.BytesIO(text.encode()), source=name)
        scores.append({measure: accuracy(kb, measure, gold) for measure, gold in unlisted.items()})
        kb.train(["compounds"])
        scores.append({measure: accuracy(kb, measure, gold) for measure, gold in unlisted.items()})
    print("measure\twords\tbefore\timported\ttrained")
    for measure, gold in unlisted.items():
        print(measure, len(gold), *(f"{score[measure]:.1f}" for score in scores), sep="\t")


if __name__ == "__main__":
    main()
