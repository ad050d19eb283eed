"""Runs `serve` or `review` on a free loopback port, for tests of them and their pages."""
import contextlib
import http.client
import json
import os
import signal
import socket
import subprocess
from urllib.parse import quote, urlsplit

from conftest import PROGRAM, SANITIZER_OPTIONS


class Server:
    def __init__(self, url):
        self.url = url
        self.host = urlsplit(url).hostname
        self.port = urlsplit(url).port

    def request(self, method, path, body=None, headers=None):
        """The response, with its `content`, and that as `text`."""
        with contextlib.closing(http.client.HTTPConnection(self.host, self.port, 60)) as connection:
            connection.request(method, path, body.encode() if isinstance(body, str) else body,
                               headers or {})
            response = connection.getresponse()
            response.content = response.read()
            response.text = response.content.decode(errors="replace")
        return response

    def post(self, action, problem, answer):
        response = self.request("POST", f"/api/{action}?problem={quote(problem)}", answer)
        assert response.status == 200, response.text
        return json.loads(response.text)

    def connect(self):
        return socket.create_connection((self.host, self.port), 60)


def serving(rubric, *flags, stop=signal.SIGTERM):
    return running(["serve", rubric, "--port", "0", *flags], rubric.parent, stop=stop)


@contextlib.contextmanager
def running(arguments, folder, stop=signal.SIGTERM, kind=Server, env=None):
    """Yields a `kind`. It must then stop cleanly, which under the sanitizers means no leak."""
    with subprocess.Popen([PROGRAM, *map(str, arguments)], text=True, cwd=folder,
                          env={**os.environ, **SANITIZER_OPTIONS, **(env or {})},
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            url = process.stdout.readline().strip()
            assert url.startswith("http://"), process.stderr.read()
            yield kind(url)
        finally:
            process.send_signal(stop)
        complaints = process.communicate(timeout=60)[1]
        assert process.returncode == 0, complaints
