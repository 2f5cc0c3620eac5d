"""The values that have a fixed meaning in every file."""

APPLICATION_ID = 0x4D525048  # "MRPH"
FORMAT_VERSION = "0014"  # the newest migration
CONDENSED = 1  # the `user_version` of a file that is packed only for segmenting

USER = "user"  # the source of the user's own rows
DERIVED = "derived"  # the source of what training computes
SEEDS = "seeds"  # the source of morphdb's own tables

STARTER, IMPORTED = "starter", "imported"  # with USER and DERIVED, the kinds of sources
OPEN, RESTRICTED = "open", "restricted"  # whether a source may be passed on

PKU, CKIP = "pku", "ckip"  # the tag sets
NAME_TAGS = ("nr", "ns", "nt", "nz")  # PKU's, for proper names
PROFILE_SETTING = "profile"  # the setting that names the default profile
CORPUS = "peoples-daily"  # the source of the default starter's corpus
MORPHEMES = "morphemes"  # the source of the starter's model-labelled senses and ties
PRESENT_DAY = "present-day"  # the source of the starter's model-written sentences
WORD_PARTS = "word-parts"  # in a packed dictionary, the source of what the models of the whole file had guessed
ENGLISH_SEEDS = "english-seeds"  # the source of the senses of English affixes

RARE = 20  # a word of the starter's with at most this count is left out of the index of frequencies
ANY_WORD = ""  # among the touched words, it stands for those that `compact` has forgotten
END = "\U0010ffff"  # sorts after any text that starts alike
