"""The `morphdb` command: finds the subcommand, and turns every failure into one line."""

import gc
import io
import os
import sys
from importlib import import_module

import click

import morphdb
from morphdb.cli import commands
from morphdb.cli.common import Group, note


class Commands(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        import pkgutil

        # A trailing underscore keeps a module from being named after a keyword.
        return sorted(module.name.rstrip("_") for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name.isascii() and cmd_name.isalpha():
            for name in (cmd_name, f"{cmd_name}_"):
                if os.path.exists(os.path.join(commands.__path__[0], f"{name}.py")):
                    command: click.Command = import_module(f"{commands.__name__}.{name}").command
                    return command
        return None


@click.group(
    "morphdb", cls=Commands, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(morphdb.__version__, message="morphdb %(version)s")
@click.pass_context
def cli(context: click.Context) -> None:
    """A lexical knowledge base in one SQLite file. Without a command, opens the terminal UI.

    \b
    morphdb segment 结婚的和尚未结婚的
    morphdb analyze 攝影展 unhappiness
    morphdb add 云栖阁 --tag nz
    """
    if context.invoked_subcommand is None:
        from morphdb.cli import welcome

        welcome.run(context)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Imports and caches live until exit, so collecting garbage among them only costs time.
    gc.set_threshold(200_000)
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """Runs a command line and returns its exit status."""
    try:
        status = cli.main(arguments, "morphdb", standalone_mode=False, windows_expand_args=False)
        sys.stdout.flush()
    except click.ClickException as error:
        error.show(message := io.StringIO())
        note(message.getvalue().removesuffix("\n"))  # it may quote an argument
        return error.exit_code
    except (click.Abort, KeyboardInterrupt):
        note("morphdb: interrupted")
        return 130
    except BrokenPipeError:
        # Python flushes again on exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (morphdb.Error, OSError, MemoryError) as error:
        note(f"morphdb: {str(error) or 'out of memory'}")
        return 1
    except Exception as error:
        if os.environ.get("MORPHDB_DEBUG"):
            raise
        note(f"morphdb: unexpected {type(error).__name__}: {error}; set MORPHDB_DEBUG=1 for the details")
        return 1
    return status if isinstance(status, int) else 0
