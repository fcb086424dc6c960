"""`spanner-explorer binder-link`: the link and badge that open the tour of a public copy on Binder."""

import re
import subprocess
from argparse import ArgumentParser, Namespace
from urllib.parse import quote, urlsplit

_BINDER = "https://mybinder.org"
_TOUR = "lab/tree/notebooks/tour.ipynb"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "url", metavar="URL", nargs="?", help="a public repository; by default, the git remote"
    )
    parser.add_argument("--ref", default="HEAD", help="a branch, tag or commit")


def _remote() -> str:
    try:
        asked = subprocess.run(["git", "ls-remote", "--get-url"], capture_output=True, text=True)
    except FileNotFoundError:
        raise ValueError(
            "git is not installed, so there is no remote to read. Give the repository's URL."
        ) from None
    if asked.returncode:
        raise ValueError("This folder has no git remote. Give the URL of a public copy of the repository.")
    return asked.stdout.strip()


def link(url: str, ref: str) -> str:
    """The Binder address that opens the tour from this repository. Any user name or password in `url` is left out."""
    parts = urlsplit(re.sub(r"^[\w.-]+@([\w.-]+):(?!//)", r"ssh://\1/", url))
    path = parts.path.strip("/")
    if parts.scheme not in ("http", "https", "ssh", "git") or not parts.hostname or not path:
        raise ValueError("Binder needs a public repository's https:// or git@ address, and this is neither.")
    name = path.removesuffix(".git")
    if parts.hostname == "github.com":
        if name.count("/") != 1:
            raise ValueError(
                f"{name} is no GitHub repository. Give OWNER/NAME alone, and a branch with --ref."
            )
        source = f"gh/{name}"
    elif parts.hostname == "gitlab.com":
        source = f"gl/{quote(name, safe='')}"
    else:
        on_the_web = parts.scheme in ("http", "https")
        host = parts.netloc.rpartition("@")[2] if on_the_web else parts.hostname
        source = "git/" + quote(f"{parts.scheme if on_the_web else 'https'}://{host}/{path}", safe="")
    return f"{_BINDER}/v2/{source}/{quote(ref, safe='')}?urlpath={quote(_TOUR, safe='')}"


def run(arguments: Namespace) -> None:
    address = link(arguments.url or _remote(), arguments.ref)
    print(f"{address}\n\n[![Open the tour on Binder]({_BINDER}/badge_logo.svg)]({address})")
