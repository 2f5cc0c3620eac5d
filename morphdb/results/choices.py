"""The closed choices that arguments take."""

from typing import Literal

SegmentMethod = Literal["perceptron", "hmm", "hmm-plain"]
AnalysisMethod = Literal["best", "paper"]
Notation = Literal["xml", "boundaries"]
Format = Literal["words", "pos", "tree", "json", "conllu", "terms", "pinyin", Notation]
Tagset = Literal["pku", "ckip"]
EnglishPosition = Literal["prefix", "suffix"]
PartPosition = Literal["first", "middle", "last"]
Position = Literal["prefix", "infix", "suffix", "root"]
AffixKind = Literal["inflectional", "derivational"]
ReviewState = Literal["pending", "accepted", "rejected"]
PinKind = Literal["segmentation", "analysis"]
GoldKind = Literal["segmentation", "compounds", "english"]
Sharing = Literal["open", "restricted"]
PackPurpose = Literal["segment"]
SearchOrder = Literal["closeness", "frequency", "word", "pinyin", "tag", "gloss", "length"]
SheetFormat = Literal["csv", "tsv", "xlsx"]
Side = Literal["mine", "theirs"]
GrammarTable = Literal["relations", "quantities", "reduplications", "tag-categories"]
ContextSide = Literal["left", "right"]
WordField = Literal[
    "gloss", "pinyin", "traditional", "frequency", "tag", "category", "class", "structure", "relation", "force",
    "apart", "definitions", "labels", "examples", "note", "fields", "order", "ties", "use", "links",
]  # fmt: skip
ExchangeFormat = Literal[
    "words",
    "jieba",
    "hanlp",
    "cedict",
    "cilin",
    "english",
    "csv",
    "tsv",
    "xlsx",
    "jsonl",
    "rime",
    "pleco",
    "anki",
    "lift",
]
ExportFormat = Literal[ExchangeFormat, "solr", "html", "yomitan"]
ImportFormat = Literal[
    ExchangeFormat, "tagged", "ckip", "conllu", "segmented", "sinica", "ckip-affixes", "sogou", "lac",
    "libpinyin", "gboard", "glossary", "markdown", "bmes", "solr", "stopwords",
]  # fmt: skip
