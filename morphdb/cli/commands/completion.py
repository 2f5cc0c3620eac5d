import click
from click.shell_completion import get_completion_class

from morphdb.cli.common import emit


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def command(context: click.Context, shell: str) -> None:
    """Print the script that completes commands and options in a shell.

    \b
    eval "$(morphdb completion bash)"
    morphdb completion fish > ~/.config/fish/completions/morphdb.fish
    """
    completion = get_completion_class(shell)
    assert completion is not None
    emit(completion(context.find_root().command, {}, "morphdb", "_MORPHDB_COMPLETE").source())
