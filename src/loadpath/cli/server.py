"""Serves one sitting to the browser on this computer.

Any page that the user has open can send requests to 127.0.0.1, or rebind its own name to that address. So every request
must have the token in its path, our own Host, and no Origin but ours.
"""

import json
import secrets
import sys
import traceback
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer

from loadpath.cli.sitting import EditedMeanwhileError, Sitting
from loadpath.errors import InputError
from loadpath.report.text import one_line, write_to
from loadpath.toml_input import LARGEST_FILE

HOST = "127.0.0.1"
HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Server(ThreadingHTTPServer):
    sitting: Sitting
    allow_reuse_address = sys.platform != "win32"  # there it would let another program take the port

    def __init__(self, port: int) -> None:
        try:
            super().__init__((HOST, port), _Handler)
        except (OSError, OverflowError) as error:
            raise InputError(f"cannot listen on port {port}: {getattr(error, 'strerror', None) or error}") from None
        self.host, self.root = f"{HOST}:{self.server_address[1]}", f"/{secrets.token_urlsafe(24)}/"
        self.address = f"http://{self.host}{self.root}"

    def server_bind(self) -> None:
        """Without the look-up of this computer's name."""
        TCPServer.server_bind(self)

    def serve(self, sitting: Sitting) -> None:
        self.sitting = sitting
        self.serve_forever()

    def handle_error(self, request: object, client_address: object) -> None:
        if not isinstance(sys.exception(), OSError):  # a browser that has gone is no fault
            write_to(sys.stderr, traceback.format_exc())


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 30

    def parse_request(self) -> bool:
        """Whatever its method, a request that is not ours gets no further."""
        if not super().parse_request():
            return False
        root, host = self.server.root, self.server.host
        has_token = secrets.compare_digest(self.path[: len(root)].encode(), root.encode())
        origins = self.headers.get_all("Origin") or ([] if self.command == "POST" else [f"http://{host}"])
        if has_token and self.headers.get_all("Host") == [host] and origins == [f"http://{host}"]:
            self.path = self.path[len(root) :]
            return True
        self._answer(HTTPStatus.FORBIDDEN)
        return False

    def do_GET(self) -> None:
        if self.path:
            self._answer(HTTPStatus.NOT_FOUND)
        else:
            self._answer(HTTPStatus.OK, self.server.sitting.page, "text/html; charset=utf-8")

    def do_POST(self) -> None:
        if self.path == "run":
            status, answer = self._rerun()
            self._answer(status, json.dumps(answer).encode())
        elif self.path == "finish":
            self._answer(HTTPStatus.OK, b"{}")
            self.server.shutdown()
        else:
            self._answer(HTTPStatus.NOT_FOUND)

    def _rerun(self) -> tuple[HTTPStatus, object]:
        try:
            self.server.sitting.rerun(*self._text_and_revision())
        except EditedMeanwhileError as edited:
            return HTTPStatus.CONFLICT, edited.file
        except InputError as error:
            return HTTPStatus.BAD_REQUEST, {"error": one_line(str(error))}
        except Exception:
            write_to(sys.stderr, traceback.format_exc())
            return HTTPStatus.INTERNAL_SERVER_ERROR, {"error": "A fault in loadpath stopped the run. See the terminal."}
        return HTTPStatus.OK, {}

    def _text_and_revision(self) -> tuple[str, str]:
        try:
            length = int(self.headers.get("Content-Length", ""))
            sent = json.loads(self.rfile.read(length)) if 0 <= length <= LARGEST_FILE else {}
            return sent["text"].encode().decode(), sent["revision"].strip()
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise InputError("the request does not hold a project file") from None

    def _answer(self, status: HTTPStatus, body: bytes = b"", kind: str = "application/json") -> None:
        self.send_response_only(status)
        for name, value in {**HEADERS, "Content-Type": kind, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *arguments: object) -> None:
        """The path holds the token."""
