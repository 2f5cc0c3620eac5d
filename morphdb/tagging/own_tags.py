"""Puts the user's own tags on finished tokens. Until then, a word has the built-in tag that its own is like."""

from morphdb.results.tokens import Token
from morphdb.store import Store
from morphdb.store.queries import lexemes
from morphdb.tagging import loading


def named(store: Store, tokens: list[Token]) -> list[Token]:
    if not (bases := lexemes.own_tags(store)) or not (own := loading.own_tags(store)):
        return tokens
    fold = store.fold

    def renamed(token: Token, is_word: bool) -> Token:
        # Inside a word, a rule may have taken a part in another of its uses.
        if (tag := own.get(fold(token.text))) and (is_word or token.pos == bases.get(tag)):
            token = token._replace(pos=tag)
        if token.children:
            token = token._replace(children=tuple(renamed(child, False) for child in token.children))
        return token

    return [renamed(token, True) for token in tokens]
