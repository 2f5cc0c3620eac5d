"""Derives CKIP categories for the lexicon from PKU tags, corpus behaviour, glosses, thesaurus classes and seeds."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from morphdb.compounds.grammar import PREFIX, ROOT, SUFFIX, is_open
from morphdb.compounds.kernels.features import named, of_entry
from morphdb.compounds.kernels.linear import Classifier
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.train import adagrad
from morphdb.compounds.train.adagrad import Instance
from morphdb.formats import seeds
from morphdb.memo import Memo
from morphdb.store.queries.corpus import Sentence
from morphdb.store.queries.glosses import NO_GLOSS
from morphdb.store.queries.lexemes import Lexeme

_LEAST_SHARE = 0.08  # of a word's occurrences, for a tag to give it a category
_TAGGED_EXAMPLES = 12_000  # corpus words that teach what the entry of a word outside the corpus implies
_OBJECT_STARTS = frozenset(["n", "nr", "ns", "nt", "nz", "r", "m", "j", "b", "a"])  # PKU tags
_ASPECT = ("了", "着", "过")


def sample(keys: Iterable[str], size: int) -> list[str]:
    """Some of the keys, much the same ones when a few are added or removed."""
    return sorted(sorted(keys), key=lambda key: zlib.crc32(key.encode()))[:size] if size else []


class Usage:
    """How the words of the corpus are tagged, and what follows its verbs."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        pairs: Counter[tuple[str, str]] = Counter()
        self._objects: Counter[str] = Counter()
        for words, tags in sentences:
            if tags:
                pairs.update(zip(words, tags, strict=True))
                for at in [at for at, tag in enumerate(tags[:-2]) if tag == "v"]:
                    if tags[at + 1 + (words[at + 1] in _ASPECT)] in _OBJECT_STARTS:
                        self._objects[words[at]] += 1
        self.tags: dict[str, dict[str, int]] = defaultdict(dict)  # the commonest first
        for (word, tag), count in pairs.most_common():
            self.tags[word][tag] = count
        self.tags = dict(self.tags)

    def transitivity(self, key: str) -> list[str]:
        """A feature: in how many fifths of its uses as a verb an object seems to follow, and how sure that is."""
        uses = self.tags.get(key, {}).get("v")
        return [f"objects {round(5 * self._objects[key] / uses)} {min(uses.bit_length(), 4)}"] if uses else []


class Categoriser:
    def __init__(self, known: Morphology, usage: Usage, labelled: Mapping[str, str]) -> None:
        """`labelled` has the category of each labelled compound."""
        self._known, self._usage = known, usage
        self._stated: dict[str, list[str]] = defaultdict(list)
        for row in seeds.read("categories"):
            for word in row["words"].split():
                self._stated[word].append(row["category"])
        for key, category in labelled.items():
            self._stated[key].append(category)
        self._model: Classifier | None = None
        self._edges: Memo[tuple[str, str], str] = Memo(lambda place: "".join(known.morpheme_categories(*place)[:1]))
        # A closed class is never guessed, unless it is the tag's usual category.
        self._guessable = {
            tag: [
                name for name in names if name == names[0] or is_open(name) or name == "Nb" or (name, tag) == ("D", "l")
            ]
            for tag, names in known.tag_categories.items()
        }

    def categories(self, keys: Sequence[str]) -> dict[str, dict[str, int]]:
        """Key -> category -> frequency, the main one first."""
        self._model = adagrad.fit(self._examples(keys), epochs=3, least=2)
        return {key: found for key in keys if (found := self._of_word(self._known.words[key]))}

    def _examples(self, keys: Sequence[str]) -> list[Instance]:
        words, examples = self._known.words, []
        for key in keys:
            if len(key) > 1:
                if words[key].category_source in self._known.words.edited_sources:
                    examples.append(Instance(self._features(words[key]), words[key].categories[:1]))
                elif key in self._stated:
                    examples.append(Instance(self._features(words[key]), self._stated[key]))
        examples = examples[:: len(examples) // 40_000 + 1]
        for key in sample([key for key in keys if key in self._usage.tags and len(key) > 1], _TAGGED_EXAMPLES):
            if names := self._guessable.get(next(iter(self._usage.tags[key]))):
                examples.append(Instance(self._features(words[key].changed(tags=())), names))
        return examples

    def _features(self, word: Lexeme) -> list[str]:
        key, size = word.key, min(len(word.key), 4)
        first, last = self._edges[key[0], PREFIX], self._edges[key[-1], SUFFIX]
        found = [f"first {key[0]}", f"last {key[-1]}", f"last {size} {last}", f"edges {size} {first} {last}"]
        if size > 2:
            found.append(f"suffix {key[-1]}")
        if word.tag:
            found.append(f"tag {word.tag}")
        gloss = self._known.glosses[key] if word.sources else NO_GLOSS
        return [*found, *named(of_entry, word, *gloss), *self._usage.transitivity(key)]

    def _of_word(self, word: Lexeme) -> dict[str, int]:
        key, known = word.key, self._known
        tags = {word.tag: 1} if word.tag_source in known.words.edited_sources else self._usage.tags.get(key)
        stated = self._stated.get(key, [])
        likely = [*stated, *known.morpheme_categories(key, ROOT)] if len(key) == 1 else stated
        if not tags:
            return dict.fromkeys(stated or likely[:1] or self._guess(word, None), 1)
        found: dict[str, int] = {}
        least = _LEAST_SHARE * sum(tags.values())
        for tag, count in tags.items():
            if count >= least and tag in known.tag_categories:
                fits = [name for name in likely if name in known.tag_categories[tag]]
                # An open class is the better reading of a tag that also covers a closed one: 来/v is no adverb.
                fits.sort(key=lambda name: tag == "v" and not is_open(name))
                for name in fits[:1] or self._guess(word, self._guessable[tag]):
                    found[name] = found.get(name, 0) + count
        for name in stated:
            found.setdefault(name, 1)
        return dict(sorted(found.items(), key=lambda item: (-item[1], item[0])))

    def _guess(self, word: Lexeme, among: list[str] | None) -> list[str]:
        """The likeliest category, or none."""
        if among is not None and (len(among) == 1 or len(word.key) == 1 or self._model is None):
            return among[:1]
        if self._model is None:
            return list(self._known.tag_categories.get(word.tag, ())[:1])
        scores: dict[str, int] = self._model.evidence(self._features(word)).by_label()
        return [max(scores if among is None else among, key=lambda name: scores.get(name, -1))]
