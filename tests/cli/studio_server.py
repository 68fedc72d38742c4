"""A running studio."""

import http.client
import json
import re
import subprocess
from contextlib import contextmanager

from conftest import command


class Server:
    def __init__(self, line):
        self.address, port, self.token = re.search(r"(http://127\.0\.0\.1:(\d+)/#token=(\w+))", line).groups()
        self.port = int(port)

    def post(self, name, request, **headers):
        """The status and the answer."""
        status, body = self.fetch(name, request, **headers)
        return status, json.loads(body)

    def fetch(self, name, request, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"} | headers
        connection.request("POST", f"/api/{name}", json.dumps(request), headers)
        response = connection.getresponse()
        return response.status, response.read()


@contextmanager
def studio(*words):
    with subprocess.Popen(
        command("studio", "--port", 0, *words), stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            yield Server(process.stdout.readline())
        finally:
            process.terminate()
