"""Section 2.2 and appendix II: affixation; and the phrases and compounds that dictionaries list as words."""

from morphdb.trees.declarations import DOWN, UP, Form, Part, char, rule, stem

_NOUN = "n vn an j ns nt nz nx s t l"
_CONTENT = f"{_NOUN} v vd a ad b i z"
_NOMINAL = "n vn an j nt nz nr ns l b s"  # the tags that a listed noun may come with
_BOUND = "n Ng k q j"  # how the tagger sees a suffix that it has cut off
_HEAD = Part(_CONTENT, unless="two-suffixes", shortest=2, firm=True)
_MODIFIER = Part("a b f n j Ag Ng r m", longest=1, firm=True)


def _suffix(among: str, tags: str = _BOUND) -> Part:
    return Part(tags, among, tag="k")


def _prefix(among: str, tags: str = "") -> Part:
    return Part(tags, among, tag="h")


RULES = (
    rule(
        17, "NumMeas", "a number and a measure word", "三_天", "m",
        Form((Part("m", unless="no-number"), Part("q")), direction=UP),
        Form((Part(among="number+", tag="m"), Part(among="measure", tag="q")), inside="m q t n d l", sure=True),
        Form(
            (char(among="quantifier", tag="m"), Part(among="measure", tag="q")), direction=DOWN, inside="m q", sure=True
        ),
    ),
    rule(
        60, "DetMeas", "a determiner and a measure word", "这_个", "r",
        Form((char("r", "determiner", "r"), Part("q", "measure", tag="q")), inside="r n t m b", sure=True),
    ),
    rule(
        61, "DetNoun", "a determiner and a noun", "该_校", "r",
        Form((char(among="determiner", tag="r"), char("n Ng j t Tg", tag="n")), direction=DOWN, inside="r"),
    ),
    rule(
        62, "NounPfx", "a prefix that makes a noun", "微_电子", "n",
        Form((_prefix("noun-prefix", "h b Ag Ng n Bg"), stem("n vn an j")), direction=UP),
        Form((_prefix("noun-prefix"), stem(_CONTENT)), direction=DOWN, inside=_NOMINAL),
    ),
    rule(
        63, "AdjPfx", "a prefix that makes an adjective of a noun", "防_病毒", "b",
        Form((_prefix("adjective-prefix", "v Vg h b"), stem("n vn an j")), direction=UP),
        Form((_prefix("adjective-prefix"), stem(_CONTENT)), direction=DOWN),
    ),
    rule(
        64, "AblePfx", "a prefix that makes an adjective of a verb", "可_再生", "b",
        Form((_prefix("able-prefix"), Part("v vn vd", "able-verb")), direction=UP),
        Form((_prefix("able-prefix"), stem("v vn vd")), direction=DOWN),
    ),
    rule(
        30, "PlaceSfx", "a place and a suffix for its kind", "江苏_省", "ns",
        Form((stem("ns nr nz"), _suffix("place-suffix")), direction=UP),
        Form((Part(shortest=2, unless="whole"), _suffix("place-suffix")), direction=DOWN, inside="ns", rank=8),
    ),
    rule(
        65, "VerbSfx", "a suffix that makes a verb", "现代_化", "v",
        Form((stem(_CONTENT), _suffix("verb-suffix", "k v Vg Ng")), rank=8),
    ),
    rule(
        19, "AdjSfx", "a suffix that makes an adjective", "意大利_式", "b",
        Form((stem(f"{_CONTENT} nr"), _suffix("adjective-suffix")), rank=8),
    ),
    rule(
        2, "NounSfx", "a suffix that makes a noun", "语言_学", "n",
        Form((stem("n vn an j ns nt nz b"), Part(_BOUND, "noun-suffix", "free-noun", tag="k")), direction=UP),
        Form((stem("v a ad i l"), _suffix("bound-suffix")), direction=UP),
        Form((stem(_CONTENT), _suffix("noun-suffix")), direction=DOWN, inside=f"{_NOMINAL} t i", rank=2),
        Form((stem("nr"), _suffix("noun-suffix")), direction=DOWN, inside="n nz nt"),
    ),
    rule(
        16, "TitlePfx", "a prefix of rank or standing, outside any suffix", "副_主席", "n",
        Form((_prefix("title-prefix", "b h Bg"), stem("n vn j l")), direction=UP),
        Form((_prefix("title-prefix"), stem(_CONTENT, firm=True)), direction=DOWN, inside=_NOMINAL, rank=3),
    ),
    rule(5, "Plural", "the plural suffix", "孩子_们", "", Form((Part("n r j nr"), _suffix("plural", "")), sure=True)),
    rule(66, "ErSfx", "the rhotic suffix", "老头_儿", "", Form((stem(_CONTENT), _suffix("rhotic")), rank=4)),
    rule(
        67, "LocSfx", "a noun and a localizer", "身_上", "s",
        Form((char("n Ng j q Tg"), char(among="localizer", tag="f")), direction=DOWN, inside="s t"),
        Form((stem(_CONTENT), char(among="localizer", tag="f")), direction=DOWN, inside="s t l n d", rank=4),
    ),
    rule(
        68, "AdvPred", "an adverb and a verb or adjective", "不_能", "",
        Form((char(among="adverb", tag="d"), Part("v a", longest=2)), direction=DOWN, inside="v a d c l"),
    ),
    rule(
        69, "AdjNoun", "a modifier of one character and a noun", "新_生活", "n",
        Form((_MODIFIER, stem("n vn an ns j t m", firm=True)), direction=DOWN, inside="n nz ns l f m vn", rank=-1),
    ),
    rule(
        18, "Compound", "two words that a dictionary lists as one", "高速_公路", "n",
        Form(
            (stem(f"{_CONTENT} d m nr", firm=True), _HEAD), direction=DOWN, inside="n l nt nz ns vn v j b t", rank=1.5
        ),
        Form((stem(_CONTENT, firm=True), char("n Ng")), direction=DOWN, inside="n nz l", rank=-1),
    ),
)  # fmt: skip
