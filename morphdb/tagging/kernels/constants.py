"""Every number that the kernels name. Kernels import this module as `c`.

The build copies these into a C enum (`constants.pxd`), so a name costs no more than a literal. Each must fit a C `int`.
Stored models depend on most of them: changing one may need a new model format.
"""

from morphdb.tagging import spans
from morphdb.text import classes, folding

# Characters

TABLE_SIZE = folding.TABLE_SIZE
CLASSES = classes.COUNT
OTHER = classes.OTHER
SPACE = classes.SPACE
HAN = classes.HAN
NUMERAL = classes.NUMERAL
DIGIT = classes.DIGIT
LETTER = classes.LETTER
SIGN = classes.PUNCTUATION  # the name PUNCTUATION is taken by a class of words
SYMBOL = classes.SYMBOL
MARK = classes.MARK
FLAG = classes.FLAG

AMPERSAND = ord("&")
APOSTROPHE = ord("'")
COLON = ord(":")
COMMA = ord(",")
EQUALS = ord("=")
FULL_STOP, LINE_FEED = ord("."), ord("\n")
HYPHEN = ord("-")
NUMBER_SIGN = ord("#")
OPEN_PARENTHESIS = ord("(")
PER_CENT = ord("%")
PLUS = ord("+")
SLASH = ord("/")
STRAIGHT_QUOTE = ord('"')
TILDE = ord("~")
UNDERSCORE = ord("_")

OPEN_QUOTE, CLOSE_QUOTE = ord("“"), ord("”")
OPEN_CORNER, CLOSE_CORNER = ord("「"), ord("」")
OPEN_WHITE_CORNER, CLOSE_WHITE_CORNER = ord("『"), ord("』")
BULLET = ord("\N{BULLET}")
HYPHENATION_POINT = ord("\N{HYPHENATION POINT}")
KATAKANA_DOT = ord("\N{KATAKANA MIDDLE DOT}")
MIDDLE_DOT = ord("\N{MIDDLE DOT}")
ENUMERATION_COMMA = ord("、")
MINUS = ord("\N{MINUS SIGN}")
PER_MILLE = ord("‰")
ZERO_WIDTH_JOINER = ord("\N{ZERO WIDTH JOINER}")
HIGH_MARKS_START, HIGH_MARKS_END = 0xE0000, 0xE01F0  # tag characters and variation selectors

CIRCLE = ord("\N{WHITE CIRCLE}")  # how the corpus writes zero
ROUND_ZERO = ord("\N{IDEOGRAPHIC NUMBER ZERO}")
WIDE_ZERO = ord("\N{FULLWIDTH DIGIT ZERO}")
HAN_ZERO, HAN_ONE, HAN_TWO, HAN_BOTH = ord("零"), ord("一"), ord("二"), ord("两")
HAN_TEN, HAN_HUNDRED, HAN_THOUSAND, HAN_MYRIAD = ord("十"), ord("百"), ord("千"), ord("万")
HAN_YEAR, HAN_ORDINAL = ord("年"), ord("第")
YEAR_DIGITS = 4
DASH, ELLIPSIS = ord("\N{EM DASH}"), ord("\N{HORIZONTAL ELLIPSIS}")
RULE, MIDLINE_ELLIPSIS = ord("\N{BOX DRAWINGS LIGHT HORIZONTAL}"), ord("\N{MIDLINE HORIZONTAL ELLIPSIS}")

# The ranges that hold all the characters which take no room, and some others.
SOFT_HYPHEN, BYTE_ORDER_MARK = 0xAD, 0xFEFF
ZERO_WIDTH_START, ZERO_WIDTH_END = 0x200B, 0x2010
DIRECTIONS_START, DIRECTIONS_END = 0x202A, 0x202F
JOINERS_START, JOINERS_END = 0x2060, 0x206A

# Scripts. Greek counts as Latin, since science mixes them; the others go by their blocks.
LATIN_SCRIPT, CYRILLIC, KANA, HANGUL, ARABIC = range(5)
CYRILLIC_START, CYRILLIC_END = 0x400, 0x530
ARABIC_START, ARABIC_END = 0x600, 0x780
JAMO_START, JAMO_END = 0x1100, 0x1200
MORE_LATIN_START, MORE_LATIN_END = 0x1D00, 0x2C80
KANA_START, KANA_END = 0x3000, 0x3100
HANGUL_LETTERS_START, HANGUL_LETTERS_END = 0x3130, 0x3190
HANGUL_START, HANGUL_END = 0xAC00, 0xD800
BLOCK_BITS = 7

# The units that stand for a whole class. The edge of the text counts as a space.
SPACE_UNIT, DIGIT_UNIT, LETTER_UNIT = 0, ord("0"), ord("a")

# A line

# What `glue[i]` says of the gap before character i.
GLUES = 3
FREE, JOIN, CUT = range(GLUES)
# The place of a character in its word. A word starts at the states below MIDDLE.
STATES = 4
SINGLE, FIRST, MIDDLE, LAST = range(STATES)
STATE_BITS = 2
STATE_MASK = (1 << STATE_BITS) - 1

WORTH_RELEASING = 200  # characters; for fewer, handing the GIL over costs other threads more than it gives them
LOOKAHEAD = 6  # spaces after the last character, so that no rule has to test for the end
PADDING = LOOKAHEAD + 2  # places that each array has beyond the line's capacity
SHARED_STRINGS = 1 << 11  # slots for the strings of one-character tokens
INFINITY = 1 << 30  # above any score or cost, and still safe to add to
NEVER = -(1 << 28)  # the score of a forbidden state; the sum of a few still fits

# A hash table

VALUE_BITS = 28  # the lowest of a slot
FINGERPRINT_SHIFT = 32  # the upper half of a slot is that of its key's hash
MAX_VALUE = (1 << VALUE_BITS) - 1
PREFIX = 1  # in a trie, the value bit that says that a longer word starts like this
SLOT_BYTES = 8
MIN_INDEX_BITS = 4
# The share of slots in use, in sixteenths. A search ends at an empty slot, so there must be some.
FULL_LOAD, MAX_PUT_LOAD, REFUSED_LOAD = 16, 12, 14
SLOTS_PER_TWO_KEYS = 3  # at least, in a new table
# The sieve has a bit for each value of some bits of a fingerprint.
SLOTS_PER_SIEVE_BYTE = 2
SIEVE_BYTE_SHIFT = FINGERPRINT_SHIFT + 3
BIT_IN_BYTE = 7
ALL_BITS = 0xFF

# The cutter

# A value in the lexicon: the prefix bit, a bit for each word list, the only fold of the corpus
# that has the word (counted from 1), and for a pair of characters its first weight row.
WORD_LISTS = 3
CORPUS_SHIFT, WIDE_SHIFT, CURATED_SHIFT = range(1, 1 + WORD_LISTS)
CORPUS, WIDE, CURATED = 1 << CORPUS_SHIFT, 1 << WIDE_SHIFT, 1 << CURATED_SHIFT
ANY_LIST = CORPUS | WIDE | CURATED
TRUSTED_LISTS = CORPUS | CURATED
FOLD_SHIFT, ROW_SHIFT = 4, 8
FOLD_MASK = (1 << (ROW_SHIFT - FOLD_SHIFT)) - 1
# For one character, the bit of the first row says that foreign names are not spelled with it.
NOT_IN_NAMES = 1 << ROW_SHIFT
# In place of a fold, this marks a pair that is sometimes one word and sometimes two.
TWO_WAY = FOLD_MASK << FOLD_SHIFT
# In the table of neighbours, these are mixed into the keys of a word's usual tag and of a two-way pair's weights.
USUAL_TAG_KEY, BEFORE_PAIR_KEY, AFTER_PAIR_KEY = range(1 << 24, (1 << 24) + 3)  # beyond all characters
LONGEST_NEIGHBOUR = 3  # characters
EVEN_ODDS = 128  # a neighbour's weight is raised by this, since a table holds no negative values
NEIGHBOUR_STEP = 16  # the score that one step of that weight is worth
NO_FOLD = -1  # held out when not training
MAX_WORD = 16  # characters; longer words are no features
UNLISTED_POINT = 1  # a control character, whose id stands in for code points beyond the tables

# 64 bits hold four lanes: a weight for each state, or a length for each word list.
LANE_BITS = 16
LANE_MASK = (1 << LANE_BITS) - 1
SPREAD_TO_LANES = sum(1 << (LANE_BITS - 1) * lane for lane in range(WORD_LISTS))  # a factor that moves bit n to lane n

# A character has three matches: the longest word that begins, goes on and ends in it.
MATCHES = 3
NOTES = MATCHES + 1  # kept for each character: those, and the sum of its weights so far
BEGINS, GOES_ON, ENDS, SUM = range(NOTES)
MAX_MATCH = 6  # longer words count as this long
MATCH_LENGTHS = MAX_MATCH + 1
MATCH_MASK = (1 << MAX_MATCH.bit_length()) - 1  # the length in the lowest lane, which is the corpus's

# Both models see this many characters or words on each side.
CONTEXT = 2
WINDOW = 2 * CONTEXT + 1
BIGRAMS = WINDOW - 1

# The features of a character, in order.
CHARACTER_FEATURES = 0
BIGRAM_FEATURES = CHARACTER_FEATURES + WINDOW
SKIP_FEATURE = BIGRAM_FEATURES + BIGRAMS
CLASS_FEATURE = SKIP_FEATURE + 1
REPEAT_FEATURE = CLASS_FEATURE + 1
LIST_FEATURES = REPEAT_FEATURE + 1
ROLE_FEATURE = LIST_FEATURES + WORD_LISTS
CUTTER_FEATURES = ROLE_FEATURE + 1
MAX_WEIGHT = LANE_MASK // (2 * CUTTER_FEATURES)

# The bits of the repetition feature: AA seen from its second character, ABA from its last, AA from its first,
# and ABA from its first or middle one.
SAME_AS_PREVIOUS, SAME_AS_EARLIER, SAME_AS_NEXT, ALTERNATING = 1, 2, 4, 8
REPEAT_ROWS = 2 * ALTERNATING
# The bits of the role feature: what corpus words do at the character.
WORD_BEGINS, WORD_ENDS, WORD_GOES_ON = 1, 2, 4

# The weight rows, in order. The first are the transitions from each state.
FIRST_CLASS_ROW = STATES
FIRST_REPEAT_ROW = FIRST_CLASS_ROW + CLASSES**3  # the classes of three characters
FIRST_LIST_ROW = FIRST_REPEAT_ROW + REPEAT_ROWS
LIST_ROWS = MATCH_LENGTHS**MATCHES  # for each word list
ALIGNING_ROWS = 4  # unused, so that no bigram's rows straddle a cache line
FIXED_ROWS = FIRST_LIST_ROW + WORD_LISTS * LIST_ROWS + ALIGNING_ROWS
SKIP_ROWS = 1 << 14  # skip-bigrams share rows by their hash, which spares a lookup
SKIP_SEED = 1  # sets their hashes apart from those of bigrams
FIRST_CHARACTER_ROW = FIXED_ROWS + SKIP_ROWS
CHARACTER_ROWS = 16  # one for each place in the window, then eight for the roles; padded to two cache lines
BIGRAM_ROWS = BIGRAMS

# The transitions that can occur, as indexes into the flattened matrix.
TRANSITIONS = STATES * STATES
SINGLE_TO_SINGLE, SINGLE_TO_FIRST = STATES * SINGLE + SINGLE, STATES * SINGLE + FIRST
FIRST_TO_MIDDLE, FIRST_TO_LAST = STATES * FIRST + MIDDLE, STATES * FIRST + LAST
MIDDLE_TO_MIDDLE, MIDDLE_TO_LAST = STATES * MIDDLE + MIDDLE, STATES * MIDDLE + LAST
LAST_TO_SINGLE, LAST_TO_FIRST = STATES * LAST + SINGLE, STATES * LAST + FIRST

RECENTRING = 64  # characters, after which the scores of the best paths are brought back to 0

# The overlay

# A value in the overlay: the prefix bit, at most one of these, and above them the number of the word's tag plus 1.
PREFERRED, FORCED, REMOVED = 2, 4, 8
ANY_ENTRY = PREFERRED | FORCED | REMOVED
TAG_SHIFT = 4
SINGLES_KEY = 0  # a code point that no word can be; without it, no entry is one character, and searches start at two
# After a word's code points, this one leads to the tags of its definitions; alone, it says that there are any.
DEFINED_KEY = 0x110000
HINT_BITS = 7  # for each of those tags: its number plus 1
HINT_MASK = (1 << HINT_BITS) - 1
MAX_HINTS = VALUE_BITS // HINT_BITS
MAX_REACH = 255  # characters; what `Line.reach` can hold

MARGIN = 256  # the model's weights are scaled so that the margin it was trained to is this
# An added word may cost a margin for each character and one more. From this length, it may cost more for each.
LONG_WORD, LONG_WORD_MARGINS = 4, 2
LISTED_SHARE, WHOLE_SHARE = 3, 8  # the part of that allowance that a listed word gets
UNLISTED_DISCOUNT = 4  # breaking a word that the model only guessed is cheaper

# Index terms

LONGEST_TERM = 63  # characters, for all but a whole token; `Line.term_sizes` has a bit for each length
# What a run of characters is made of. A token is divided where this changes.
NO_SCRIPT, HAN_SCRIPT, LETTER_SCRIPT, DIGIT_SCRIPT = range(4)
# A word's parts are its cheapest cover by these. The price of its cuts, up to TIE_BREAK, decides only between equals.
TIE_BREAK = 1 << 12
TRUSTED_PART, SINGLE_PART, WIDE_PART = 10 * TIE_BREAK, 12 * TIE_BREAK, 13 * TIE_BREAK
STATED = 1  # in a word's cuts, which are a bit for each place inside it: somebody has stated them, even if as none
# A cut is doubtful if joining would lose less than this: beside an unknown word, between two single characters,
# and between two that make a listed word.
UNKNOWN_DOUBT, SINGLES_DOUBT, LISTED_DOUBT = MARGIN, 3 * MARGIN, 6 * MARGIN

# The tagger

# A value in the word table: a class, the commonest tag plus 1, and two flags.
TOP_SHIFT, TOP_BITS = 16, 8
CLASS_MASK, TOP_MASK = (1 << TOP_SHIFT) - 1, (1 << TOP_BITS) - 1
CLASS_AND_TOP = TOP_MASK << TOP_SHIFT | CLASS_MASK
SURNAME = 1 << (TOP_SHIFT + TOP_BITS)
RARE = SURNAME << 1
MAX_WORD_VALUE = RARE | SURNAME | CLASS_AND_TOP
NO_WORD = CLASS_MASK  # the value beyond the ends of the line
# The classes of words that the corpus lacks, by what they are made of.
BUILT_IN_CLASSES = 4
UNKNOWN, NUMBER, LATIN, PUNCTUATION = range(BUILT_IN_CLASSES)

MAX_TAGS = 128
# The tags that a word can get are numbered as its one tag, as any, or as its class.
ANY_TAG, FIRST_CLASS = MAX_TAGS, MAX_TAGS + 1
PENDING = -1  # a token's value or tag before it is needed
NO_SUCH_TAG = -2  # equal to no token's tag, pending or not
MAX_SURNAME, MAX_GIVEN_NAME = 2, 3  # characters

SURNAME_BITS = 15  # of a word's hash, which tell most words from surnames without a lookup
SURNAME_SHIFT = 64 - SURNAME_BITS
SHORTEST_HEAD, LONGEST_PART = 2, 5  # characters
PART_SHIFT = TOP_BITS  # a part of a word is its commonest tag plus 1, and above that its length
HINT_BONUS = 32  # half of the margin that the tagger is trained to

# Rare words have more features, in a model whose listed tags say above `TOP_BITS` how sure they are.
COMMON_FEATURES, TAGGER_FEATURES = 12, 16
NO_PLACE = -1
FEATURE_SHIFT = 32  # a feature's number is hashed in above its value
TWO_BEFORE, BEFORE, HERE, AFTER, TWO_AFTER = range(WINDOW)
AFFIX = 2  # characters at each end of a rare word that are a feature together
# The shape of a rare word: its length, the classes of its ends, and whether each end is a doubled character.
MAX_SHAPE_LENGTH = 5
SHAPE_LENGTHS, SHAPE_CLASSES = 8, 16
DOUBLED_START, DOUBLED_END = 1 << 12, 1 << 13

# The character HMM

# The two pools of hypotheses. Those inside a word never push out the others: a constraint may yet prune them.
ENDING, INSIDE = range(2)
HMM_BEAM = 20  # hypotheses in a pool
HMM_BEAMS = 2  # that of the character before, and the one being built
HMM_POOLS = 2 * HMM_BEAMS
HMM_SLOTS = HMM_POOLS * HMM_BEAM
HMM_STEPS = 2 * HMM_BEAM  # remembered for each character
HMM_MAX_WORD = 8  # of the dictionary
HMM_REMOVED_COST = 1000  # of a word that the user has removed, where there is no other reading
TAG_SET_SHIFT = 1  # a value in the dictionary: the prefix bit, and the number of the word's set of tags
# The rows of emissions: one for each unit, then the tags that an unseen character tries, then all tags.
UNSEEN_ROW, ANY_TAG_ROW = TABLE_SIZE, TABLE_SIZE + 1
EMISSION_ROWS = TABLE_SIZE + 2
PIECE = spans.PIECE
