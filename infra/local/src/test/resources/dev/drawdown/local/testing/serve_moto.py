"""Serves moto's DynamoDB on a free loopback port, prints the port, and leaves when standard input closes."""

import copy
import logging
import os
import sys
import threading
from types import SimpleNamespace

try:
    from moto.dynamodb import models
    from moto.server import create_backend_app
    from werkzeug.serving import BaseWSGIServer, make_server
except ImportError:
    sys.exit(1)

transact = models.DynamoDBBackend.transact_write_items


def snapshot(value):
    if not isinstance(value, models.Table) or not value.has_range_key or value.stream_shard:
        return copy.deepcopy(value)
    table = copy.copy(value)
    table.items = copy.copy(value.items)
    for key, partition in value.items.items():
        table.items[key] = partition.copy()
    return table


def transact_sharing_items(backend, actions):
    """For its rollback moto copies every item, once for each action. Only Update changes an item in place, so without one they can be shared."""
    if not any("Update" in action for action in actions):
        models.copy = SimpleNamespace(copy=copy.copy, deepcopy=snapshot)
    try:
        return transact(backend, actions)
    finally:
        models.copy = copy


def leave_with_parent():
    sys.stdin.read()
    os._exit(0)


models.DynamoDBBackend.transact_write_items = transact_sharing_items
logging.getLogger("werkzeug").setLevel(logging.ERROR)
# moto takes no lock, so one thread serves it, and callers queue in the listen backlog.
BaseWSGIServer.request_queue_size = 4096
server = make_server("127.0.0.1", 0, create_backend_app("dynamodb"), threaded=False)
threading.Thread(target=leave_with_parent, daemon=True).start()
print(server.server_port, flush=True)
sys.stdout = open(os.devnull, "w")
server.serve_forever()
