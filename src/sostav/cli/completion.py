"""`sostav completion`"""

import click
from click.shell_completion import get_completion_class


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def command(shell: str) -> None:
    """Print the script that completes commands, options and their values.

    \b
    In ~/.bashrc or ~/.zshrc:  eval "$(sostav completion bash)"
    In fish:                   sostav completion fish | source
    """
    writer = get_completion_class(shell)
    assert writer
    click.echo(
        writer(click.get_current_context().find_root().command, {}, "sostav", "_SOSTAV_COMPLETE").source()
    )
