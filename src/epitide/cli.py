"""The `epitide` command. Each subcommand imports only what it needs, so that it starts fast."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from epitide import __version__
from epitide.analyses import ANALYSES
from epitide.errors import EpitideError
from epitide.presets import PRESETS
from epitide.workspace import Workspace

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    _make_output_lossless()
    arguments = vars(_parser().parse_args(argv))
    command = import_module(f"epitide.commands.{arguments.pop('command')}")
    try:
        return int(command.main(**arguments) or 0)
    except BrokenPipeError:
        # The reader, such as `head`, has all that it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (EpitideError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. The published warehouse is whole.", file=sys.stderr)
        return _INTERRUPTED


def _make_output_lossless() -> None:
    """Files and pipes get UTF-8: Windows would give them a code page that lacks most letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="epitide",
        description="A warehouse for seasonal respiratory viruses. Start with `epitide demo`.",
    )
    parser.add_argument("--version", action="version", version=f"epitide {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add(name: str, summary: str, folder: str | None = ".") -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary)
        if folder:
            command.add_argument(
                "workspace",
                metavar="DIR",
                nargs="?",
                type=Workspace,
                default=Workspace(folder),
                help=f"the workspace (default: {folder})",
            )
        return command

    add("demo", "simulate a workspace with known truth and run everything", folder="demo")

    init = add("init", "write commented settings, input folders and templates")
    init.add_argument("--preset", choices=list(PRESETS), help="public sources to download")

    add("check", "say how each input file is understood; builds nothing")

    run = add("run", "download, load, check, build and publish")
    _add_run_options(run)

    query = add("query", "run read-only SQL on the warehouse", folder=None)
    query.add_argument("sql", metavar="SQL", help="a query, or - to read it from standard input")
    query.add_argument(
        "-w",
        "--workspace",
        metavar="DIR",
        type=Workspace,
        default=Workspace("."),
        help="the workspace (default: .)",
    )
    query.add_argument(
        "-f", "--format", dest="output_format", choices=("table", "csv", "json"), default="table"
    )
    query.add_argument(
        "--failed", action="store_true", help="read the unpublished build of a failed run"
    )

    serve = add("serve", "run on a schedule, as a Prefect deployment")
    serve.add_argument("--cron", required=True, metavar="EXPR", help='such as "0 6 * * MON"')
    serve.add_argument("--timezone", default="UTC", help="of the schedule (default: UTC)")
    serve.add_argument(
        "--port",
        type=int,
        default=4200,
        help="of the Prefect server started when Prefect's settings name none (default: 4200)",
    )
    _add_run_options(serve)

    docs = add("docs", "serve the lineage, the dictionary and the checks' results on this machine")
    docs.add_argument("--port", type=int, default=8080, help="(default: 8080)")
    return parser


def _add_run_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--only",
        action="append",
        choices=list(ANALYSES),
        metavar="ANALYSIS",
        help=f"build just this, and keep the other tables: {', '.join(ANALYSES)}; may be repeated",
    )
    command.add_argument("--offline", action="store_true", help="download nothing")
