"""Makes nodes: of a word from its structure, and of the parts that a rule joins."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import cython

from morphdb.memo import SMALL, WORDS, Memo
from morphdb.tagging.kernels import overlay
from morphdb.tagging.kernels.table import empty
from morphdb.trees.rules import FRAGMENTS, GENERAL

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import hash_span, mix
    from morphdb.tagging.kernels.table import Table
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.derivations import joined
    from morphdb.trees.kernels.divider import Divider, Division
    from morphdb.trees.kernels.index import Subset
    from morphdb.trees.kernels.nodes import Node, leaf, parent
    from morphdb.trees.kernels.production import Derivation, Production, Slot, derivation, free_slots
    from morphdb.trees.kernels.resolution import Resolution


def token_code(text_code: cython.ulonglong, tag: str) -> cython.ulonglong:
    return mix(text_code, hash_span(tag, 0, len(tag)))


class NodeCache:
    """The nodes of the words seen so far, by `token_code`."""

    def __init__(self) -> None:
        self.places = empty(WORDS)
        self.nodes: list = [None]

    def get(self, code: cython.ulonglong) -> Node | None:
        node: Node = self.nodes[self.places.lookup(code)]
        return node if node is not None and node.code == code else None

    def put(self, node: Node) -> None:
        place: cython.Py_ssize_t = len(self.nodes)
        self.nodes.append(node)
        if place < WORDS:  # another thread may have come between
            self.places.put(node.code, place)


class Builder:
    """Caches its nodes, for one state of the lexicon.

    `cuts` are the offsets in a word at which the tagger cut, and `placed` are nodes by their span in a larger one.
    """

    def __init__(self, store: Any, structures: Divider, edited: Table, resolution: Resolution | None = None) -> None:
        """With a `resolution` it is *pruned*: a word that this profile cannot split is a leaf."""
        self.store, self.fold, self.structures, self.edited = store, store.fold, structures, edited
        self.productions, self.words, self.deriver = structures.productions, structures.words, structures.deriver
        self.cache, self.has_edits = NodeCache(), bool(edited.used or self.words.edited)
        self.resolution: Resolution = resolution
        # Keyed by a production's number and the nodes, since the garbage collector stops tracking such a tuple.
        self.joined: dict = {}
        self.names: Memo = Memo(lambda parts: self.named(parts[0], parts[1]))
        if resolution is not None:
            self.splits_any = resolution.can_split(GENERAL.name)
            self.splitting = Subset([each for each in self.productions.all if resolution.can_split(each.name)])

    def pruned(self, resolution: Resolution) -> Builder:
        return Builder(self.store, self.structures, self.edited, resolution)

    def status(self, key: str) -> cython.int:
        value: cython.int = self.edited.lookup(hash_span(key, 0, len(key))) if self.edited.used else 0
        if not value:
            return 0
        if value & overlay.REMOVED:
            return c.REMOVED
        if value & overlay.FORCED:
            return c.FORCED
        if value & overlay.PREFERRED:
            structures: Any = self.structures
            return c.DIVIDED if structures.is_stated(key) else c.ADDED
        return 0

    def is_edited(self, key: str) -> cython.bint:
        """Whether the user has said something of a word, or of a string in it."""
        start: cython.Py_ssize_t
        end: cython.Py_ssize_t
        for end in range(1, min(len(key), c.LONGEST) + 1):
            for start in range(end):
                if self.edited.lookup(hash_span(key, start, end)) and self.status(key[start:end]):
                    return True
        return key in self.words.edited or self.status(key) > 0

    def word(self, text: str, tag: str | None = None) -> Node:
        """The tree of a word. Without a tag it has that of its entry, or its rule."""
        return self.piece(text, self.fold(text), tag or "", ())

    def nodes(self, tagged: Any, key: str) -> list:
        """The trees of the tagger's tokens, in a text with this key."""
        return [self.token(token[0], key[token[1] : token[2]], token[3]) for token in tagged]

    def piece(self, text: str, key: str, tag: str, cuts: tuple) -> Node:
        tag = tag or self.structures.tag_of(key)
        return self.built(text, key, tag, cuts) if cuts else self.token(text, key, tag)

    def token(self, text: str, key: str, tag: str) -> Node:
        code: cython.ulonglong = token_code(hash_span(text, 0, len(text)), tag)
        node: Node = self.cache.get(code)
        return self.new_token(code, text, key, tag) if node is None else node

    def new_token(self, code: cython.ulonglong, text: str, key: str, tag: str) -> Node:
        key = text if key == text else key  # one string less to keep
        node: Node = leaf(text, key, tag, 0)
        if self.resolution is None or not tag or self.may_split(node) or (self.has_edits and self.is_edited(key)):
            node = self.built(text, key, tag, ())
        node.code = code
        if len(self.cache.nodes) >= WORDS:
            self.cache = NodeCache()
        cache: NodeCache = self.cache  # another thread may replace it
        cache.put(self.offered(node))
        return node

    def may_split(self, node: Node) -> cython.bint:
        if node.size < 2:
            return False
        if (node.size > 2 and self.splits_any) or self.productions.may_divide(node.key, node.tag, self.splitting):
            return True
        return self.resolution.splits_leaves and len(self.resolution.inside(node)) > 0

    def named(self, surname: Node, given: Node) -> Node:
        name: Node = self.given_name(given.text, given.key, given.tag) or given
        return self.offered(self.parent("FullName", "nr", (surname, name), (len(surname.text),)))

    def built(self, text: str, key: str, tag: str, cuts: tuple) -> Node:
        node: Node = None
        children: tuple
        division: Division = self.structures.divide(key, tag) if 1 < len(key) <= c.LONGEST else None
        # Only the tagger joins a name across its own cuts.
        if division is not None and division.rule and not (cuts and division.rule in ("FullName", GENERAL.name)):
            if division.derivation is not None:
                node = self.assemble(division.derivation, text, tag or division.derivation.production.tag, cuts, None)
            elif children := self.children(text, division.parts, free_slots(len(division.parts)), cuts, None):
                node = self.parent(division.rule, tag or children[len(children) - 1].tag, children, cuts)
        if node is not None:
            return node
        tag = tag or ("n" if key.isalpha() else "x")
        if not cuts:
            return leaf(text, key, tag, self.status(key))
        pieces = [self.piece(text[start:end], key[start:end], tag, ()) for start, end in pairwise((0, *cuts, len(key)))]
        return self.parent(FRAGMENTS.name, tag, tuple(pieces), cuts)

    def joint(self, production: Production, nodes: tuple) -> Node | None:
        """`join`, remembered."""
        asked: tuple = (production.order, *nodes)
        found = self.joined.get(asked, asked)
        if found is asked:
            if len(self.joined) >= SMALL:
                self.joined = {}
            found = self.joined[asked] = self.join(production, nodes)
        return found

    def join(self, production: Production, nodes: tuple) -> Node | None:
        """The parent of nodes that fit the slots of a sequence, or whose characters match a pattern."""
        keys: tuple = _keys(nodes)
        if production.pattern is not None:
            return self.match(production.by_pattern("".join(keys)), nodes)
        if production.spread is not None or production.lemmas:
            return self.over(self.deriver.completed(derivation(production, keys, production.slots), None, c.UP), nodes)
        if production.anchor is None and production.guard and not production.guard(self.words, keys, None):
            return None
        return self.admitted(self.parent(production.name, production.tag or nodes[0].tag, nodes, _cuts(nodes)))

    def match(self, found: Derivation | None, nodes: tuple) -> Node | None:
        if found is None or len(found.parts) < 2 or self.deriver.completed(found, None, c.UP) is None:
            return None
        placed: dict = _placed(nodes)
        start: cython.Py_ssize_t = 0
        place: cython.Py_ssize_t
        for place in range(len(found.parts)):
            part: str = found.parts[place]
            slot: Slot = found.slots[place]
            node: Node = placed.get((start, start + len(part)))
            if (node is not None and not slot.takes(node.tag)) or not self.deriver.fits(slot, part):
                return None
            start += len(part)
        return self.over(found, nodes)

    def over(self, found: Derivation | None, nodes: tuple) -> Node | None:
        if found is None:
            return None
        placed: dict = _placed(nodes)
        node: Node
        for span, node in placed.items():
            if node.status == c.FORCED or (node.solid and span not in _spans(found.parts)):
                return None
        text: str = "".join(_texts(nodes))
        node = self.assemble(found, text, found.production.tag, _cuts(nodes), placed)
        return None if node is None else self.admitted(node)

    def assemble(self, found: Derivation, text: str, tag: str, cuts: tuple, placed: dict | None) -> Node | None:
        """Without `placed`, the rule takes a word apart; with them, it joins them."""
        children: tuple = self.children(text, found.parts, found.slots, cuts, placed)
        if not children:
            return None
        rule, lemma = found.production.rule, ()
        if found.production.lemmas:
            texts: tuple = _texts(children)
            lemmas: list = self.deriver.lemma(found, c.DOWN if placed is None else c.UP)
            lemma = tuple([joined(texts, places) for places in lemmas or ()])
            if rule.lends_lemma:
                children = (children[0].with_lemma(lemma), *children[1:])
        node: Node = self.parent(found.production.name, tag or children[0].tag, children, cuts)
        node.lemma = lemma
        if rule.aspect == "*":
            lists: Any = self.words.lists
            markers = [lists.members["aspect"].get(child.key) for child in children[1 : len(children) - 1]]
            node.aspect = "+".join(filter(None, markers)) or None
        elif rule.aspect and node.tag.startswith("v"):
            node.aspect = rule.aspect
        return node

    def children(self, text: str, parts: tuple, slots: list, cuts: tuple, placed: dict | None) -> tuple:
        """Empty if one of them would be a word that the user has removed."""
        children: list = []
        start: cython.Py_ssize_t = 0
        place: cython.Py_ssize_t
        for place in range(len(parts)):
            key: str = parts[place]
            slot: Slot = slots[place]
            end: cython.Py_ssize_t = start + len(key)
            child: Node = None if placed is None else placed.get((start, end))
            if child is None:
                inner: tuple = tuple([cut - start for cut in cuts if start < cut < end]) if cuts else ()
                tag: str = slot.tag or self.words.main_tag(key, slot.tags) or ""
                child = self.given_name(text[start:end], key, tag) if slot.is_given_name and not inner else None
                if child is None:
                    child = self.piece(text[start:end], key, tag, inner)
                if child.status == c.REMOVED and len(key) > 1:
                    return ()
            children.append(child)
            start = end
        return tuple(children)

    def given_name(self, text: str, key: str, tag: str) -> Node | None:
        if len(text) != 2 or not text.isalpha() or self.status(key):
            return None
        halves = self.piece(text[:1], key[:1], tag, ()), self.piece(text[1:], key[1:], tag, ())
        return self.parent("GivenName", tag, halves, ())

    def parent(self, rule: str, tag: str, children: tuple, cuts: tuple) -> Node:
        text: str = ""
        is_folded: cython.bint = True
        child: Node
        for child in children:
            text, is_folded = text + child.text, is_folded and child.key is child.text
        key: str = text if is_folded else "".join(_keys(children))
        return parent(text, key, tag, self.status(key), rule, children, cuts)

    def admitted(self, node: Node) -> Node | None:
        """A removed word is not joined again. Nor is a forced one: where it could stand, the tagger has put it."""
        return None if node.status in (c.REMOVED, c.FORCED) else self.offered(node)

    def offered(self, node: Node) -> Node:
        if node.status != c.FORCED:
            self.productions.offer(node)
        return node


@cython.cfunc
def _texts(nodes: tuple) -> tuple:
    return tuple([cython.cast(Node, node).text for node in nodes])


@cython.cfunc
def _keys(nodes: tuple) -> tuple:
    return tuple([cython.cast(Node, node).key for node in nodes])


@cython.cfunc
def _spans(parts: tuple) -> list:
    spans: list = []
    start: cython.Py_ssize_t = 0
    for part in parts:
        spans.append((start, start + len(part)))
        start += len(part)
    return spans


@cython.cfunc
def _placed(nodes: tuple) -> dict:
    spans: list = _spans(_keys(nodes))
    return {spans[place]: nodes[place] for place in range(len(nodes))}


@cython.cfunc
def _cuts(nodes: tuple) -> tuple:
    """The tagger's, in a run of nodes."""
    cuts: list = []
    start: cython.Py_ssize_t = 0
    node: Node
    for node in nodes:
        if start:
            cuts.append(start)
        for cut in node.cuts:
            cuts.append(start + cut)
        start += len(node.text)
    return tuple(cuts)
