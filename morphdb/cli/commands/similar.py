import click

from morphdb.cli.common import Command, emit, format_option, limit_option, note, open_kb, say_table, to_json


@click.command("similar", cls=Command)
@click.argument("word")
@click.argument("other", required=False)
@limit_option(20)
@format_option()
def command(word: str, other: str | None, limit: int, layout: str) -> None:
    """List the words nearest to WORD in the thesaurus, or say how near OTHER is.

    Each comes with its similarity, from 0 to 1, and the lowest class that holds both words.

    \b
    morphdb similar 飞机
    morphdb similar 豆浆机 洗衣机
    """
    kb = open_kb()
    found = kb.similar(word, other, limit=limit)
    for each in filter(None, (word, other)):
        if not kb.word_classes(each):
            note(f"The thesaurus does not list {each}; its class {kb.analyze(each).semantic_class} is a guess.")
    if layout == "json":
        for neighbour in found:
            emit(to_json(neighbour))
    else:
        say_table((each.word, f"{each.similarity:.2f}", each.code, each.label) for each in found)
