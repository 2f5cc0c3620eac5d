"""The numbers of these kernels. The build turns them into a C enum."""

from morphdb.trees import declarations

# What is known of a word, as the fields of one integer.
STANDING_MASK = 3  # how many sources list it
FREQUENCY_SHIFT, FREQUENCY_MASK = 2, 15  # the bit length of its weight
HINT_SHIFT, HINT_MASK = 6, 3  # what its dictionary entry suggests
PLAIN, NAME, LOAN = declarations.PLAIN, declarations.NAME, declarations.LOAN
LABEL_SHIFT, LABEL_MASK = 8, 63  # its labelled cut: LABELLED, and the bit n for a cut after n characters
LABELLED = 1
TAGS_SHIFT = 14  # the number of its list of tags
MOST_TAG_LISTS = 1 << 14

FIRM = 2  # the standing from which a word is more than one list's phrase or fragment
PREFIX, SUFFIX = 1, 2  # hashed after a morpheme, to make the key of its productivity
FULL_LOAD, MOST_LOAD = 16, 13  # of the compiled table

LONGEST_COMPOUND = 16  # characters; what is longer is a phrase, and is cut flat
CUT_MODEL, LOAN_MODEL = 0, 1
MOST_FEATURES = 32
WEIGHT_BITS = 18
WEIGHT_STEPS = 24  # stored units in a weight of 1
FIRST_IDEOGRAPH = 0x2E80

LONGEST = declarations.LONGEST
LONG = 5  # no condition tells longer parts apart, short of the limit on all trees
UP, DOWN, BOTH = declarations.UP, declarations.DOWN, declarations.BOTH
# What the user has said of a word; 0 is nothing. DIVIDED is added with Segs.
ADDED, FORCED, REMOVED, DIVIDED = 1, 2, 3, 4

CHARACTER_TABLE = 1 << 16  # entries of a filter by character; those beyond share them
CUE_REACH = 2  # characters between the start of a pattern and its cue
REPEAT_REACH = 3  # the farthest that a reduplication repeats a character
CELL_BITS = 32  # of an item on the agenda; the production's order is above them
LONGEST_LEAF = 8  # characters, for `Inside` to cut it
FILTER_BITS = 28  # of a table's value; exceptions beyond so many share their bits
LONGEST_CLASS = 3  # an exception calls all longer words this long
SPARSE = 16  # times the room that a small table needs, so that most searches end at their first slot
MOST_SKETCHES = 1 << 12
RECENT_SHAPES = 1 << 10
MODIFIERS, UNNAMED_MODIFIERS = 5, 2  # the most that an organisation's name takes, with and without a proper name

MOST_PRODUCTIONS = 64  # of sequences, and of patterns: a set of either is one machine word
MOST_VIEWS = 8  # of the word lists, by characters or by endings
MOST_GROUPS = 8  # in a pattern
STEP = 2  # numbers in a step of a pattern
# The steps that take characters, those that test a place, and those that steer.
CHARACTER, ANY, DIGIT, NO_DIGIT, HAN, LISTED, AGAIN = range(7)
END, AFTER_DIGIT, AHEAD, NOT_AHEAD = range(7, 11)
GO, STAY_OR_GO, GO_OR_STAY, MARK, SEEN, ACCEPT = range(11, 17)
GOES_ON, IS_WORD = 1, 2  # what the trie of the lists says of a string
