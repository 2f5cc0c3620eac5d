"""What the reader and the writer agree on."""

SIMPLIFIED, TRADITIONAL, PINYIN = "zh-Hans", "zh-Hant", "zh-Latn-pinyin"  # writing systems
DEFINITION = "definition"  # the field that holds a sense's definition, where it has a gloss too

# FieldWorks' own.
COMPONENT, MORPH_TYPE, LABEL = "_component-lexeme", "morph-type", "usage-type"
RELATIONS = {"synonym": "Synonyms", "antonym": "Antonym", "see": "Compare", "classifier": "Classifier"}

# What LIFT has no element for is a trait whose name starts so.
OURS = "morphdb-"
INNER_PART = f"{OURS}inner-part"  # a relation
OWN, GUESSED = "own", "guessed"  # ties
