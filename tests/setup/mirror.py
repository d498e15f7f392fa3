"""A package index on this machine, which notes what it is asked for."""

import base64
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@contextmanager
def serving(pages, login=None):
    """Yield the index's address and its requests. ``pages`` maps a path to bytes, or to a URL."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            page = pages(self.path)
            wanted = login and f"Basic {base64.b64encode(login.encode()).decode()}"
            if wanted and self.headers["Authorization"] != wanted:
                self.send_error(401)
            elif page is None:
                self.send_error(404)
            else:
                moved = isinstance(page, str)
                self.send_response(302 if moved else 200)
                self.send_header(*(("Location", page) if moved else ("Content-Type", "text/html")))
                self.end_headers()
                self.wfile.write(b"" if moved else page)

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 128  # uv asks for many pages at once.

    with Server(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://{f'{login}@' if login else ''}127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()
