"""A client for a kernel that cannot miss the reply to a cell.

While a cell runs, nbclient answers its `Output` widgets, such as that of `interact`, on the socket where it awaits the
reply. ZeroMQ signals an arrival only once, and such a send can use that signal up. A wait with no time limit would
then never end.
"""

from contextlib import suppress
from queue import Empty
from typing import Any

from jupyter_client import AsyncKernelClient
from jupyter_client.channels import AsyncZMQSocketChannel
from traitlets import Type

_SECONDS_BETWEEN_LOOKS = 0.2


class RecheckingChannel(AsyncZMQSocketChannel):
    async def get_msg(self, timeout: float | None = None) -> dict[str, Any]:  # type: ignore[override]
        while timeout is None:
            with suppress(Empty):
                return await super().get_msg(_SECONDS_BETWEEN_LOOKS)
        return await super().get_msg(timeout)


class RecheckingClient(AsyncKernelClient):
    shell_channel_class: Any = Type(RecheckingChannel)
