"""Draws word trees with box characters."""

from collections.abc import Callable, Container, Iterator, Sequence

from morphdb.results.tokens import Token

WORD_MARK = "•"


def draw(
    roots: Sequence[Token], words: Container[tuple[int, int]], cohesion: Callable[[Token], float | None]
) -> list[str]:
    """A line for each node. Those whose span is among `words` are marked."""

    def label(node: Token) -> str:
        notes = [f"{node.text}/{node.pos}"]
        if node.children:
            notes += [node.rule or "", f"cohesion {cohesion(node):.2f}"]
        if node.lemma:
            notes.append(f"lemma {'+'.join(node.lemma)}")
        if node.aspect:
            notes.append(node.aspect)
        return (f"{WORD_MARK} " if (node.start, node.end) in words else "") + "  ".join(notes)

    def branches(nodes: Sequence[Token], margin: str) -> Iterator[str]:
        for place, node in enumerate(nodes, 1):
            last = place == len(nodes)
            yield margin + ("└─ " if last else "├─ ") + label(node)
            yield from branches(node.children, margin + ("   " if last else "│  "))

    return list(branches(roots, ""))
