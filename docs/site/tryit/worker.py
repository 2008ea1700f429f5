"""The Python side of worker.js: fetch each package when it is first imported, and answer."""

import io
import json
import sys
import sysconfig
import tarfile
from collections.abc import Callable
from importlib import invalidate_caches

from js import XMLHttpRequest, postMessage


def tell(kind: str, content: object) -> None:
    postMessage(json.dumps([kind, content]))


class Fetcher:
    """An import hook that only unpacks a package. Python's own finder then imports it."""

    def __init__(self, packages: dict[str, dict[str, str]]) -> None:
        self.waiting = packages

    def find_spec(self, name: str, *_: object) -> None:
        if package := self.waiting.get(name):
            tell("loading", package["label"])
            request = XMLHttpRequest.new()
            request.open("GET", package["file"], False)  # An import cannot await.
            request.responseType = "arraybuffer"
            request.send()
            if request.status != 200:
                raise OSError(f"{package['file']} could not be fetched (HTTP {request.status})")
            with tarfile.open(fileobj=io.BytesIO(request.response.to_bytes())) as archive:
                archive.extractall(sysconfig.get_path("purelib"), filter="data")
            del self.waiting[name]
            invalidate_caches()
            tell("loading", "")


def start(manifest: str) -> Callable[[str], None]:
    """Return the function that answers one question, which it takes as JSON."""
    sys.meta_path.insert(0, Fetcher(json.loads(manifest)["packages"]))
    from answers import answer

    def ask(inputs: str) -> None:
        for kind, content in answer(json.loads(inputs)):
            tell(kind, content)

    return ask
