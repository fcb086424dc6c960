import asyncio

import zmq
import zmq.asyncio
from jupyter_client.session import Session

from explorer.site.kernel_client import RecheckingChannel
from explorer.site.running import _ThisPython


def test_a_reply_is_found_although_a_send_used_up_its_signal():
    async def exchange(context):
        with context.socket(zmq.PAIR) as kernel, zmq.asyncio.Context.shadow(context).socket(zmq.PAIR) as ours:
            kernel.bind("inproc://shell")
            ours.connect("inproc://shell")
            session = Session()
            channel = RecheckingChannel(ours, session)
            reply = asyncio.ensure_future(channel.get_msg())
            await asyncio.sleep(0.05)
            session.send(kernel, "execute_reply")
            # As a send does, this takes in the socket's pending signal behind the event loop's back.
            zmq.Socket.shadow(ours.underlying).get(zmq.EVENTS)
            return await asyncio.wait_for(reply, 10)

    with zmq.Context() as context:
        assert asyncio.run(exchange(context))["msg_type"] == "execute_reply"


def test_the_sites_kernels_get_that_channel():
    assert _ThisPython().client().shell_channel_class is RecheckingChannel
