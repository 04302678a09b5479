"""Tell every open tab that something has changed, so that it asks for its page again."""

import asyncio
import itertools
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from starlette.websockets import WebSocket, WebSocketDisconnect


class News:
    def __init__(self) -> None:
        self.revision, self._count = 0, itertools.count(1)
        self._listeners: set[Callable[[], object]] = set()

    def tell(self) -> None:
        """From any thread."""
        self.revision = next(self._count)
        for wake in list(self._listeners):
            with suppress(RuntimeError):  # the server has just stopped
                wake()

    async def follow(self, socket: WebSocket) -> None:
        """Only the revision's number goes over the socket, and nothing is taken from it."""
        changed = asyncio.Event()
        wake = partial(asyncio.get_running_loop().call_soon_threadsafe, changed.set)

        async def send() -> None:
            with suppress(WebSocketDisconnect, RuntimeError):
                while True:
                    changed.clear()
                    await socket.send_text(str(self.revision))
                    await changed.wait()

        await socket.accept()
        self._listeners.add(wake)
        sending = asyncio.create_task(send())
        try:
            while (await socket.receive())["type"] != "websocket.disconnect":
                pass
        finally:
            sending.cancel()
            self._listeners.discard(wake)
