"""Times the studio's calls as its page makes them, over loopback."""

import http.client
import json
import re
import subprocess
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any


def studio_times(program: Path, folder: Path) -> dict[str, list[float]]:
    times: dict[str, list[float]] = defaultdict(list)
    with subprocess.Popen(
        [program, "studio", "--port", "0", folder], stdout=subprocess.PIPE, text=True
    ) as server:
        assert server.stdout
        ((port, token),) = re.findall(r":(\d+)/#token=(\w+)", server.stdout.readline())

        def call(label: str, name: str, request: dict[str, Any]) -> Any:
            start = time.perf_counter()
            connection = http.client.HTTPConnection("127.0.0.1", int(port))
            headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
            connection.request("POST", f"/api/{name}", json.dumps(request), headers)
            answer = json.load(connection.getresponse())
            if "error" in answer:
                raise RuntimeError(answer["error"])
            times[label].append(time.perf_counter() - start)
            return answer

        try:
            for seed in range(5):
                for source in ["diffusion", "default", "builder", "rows"]:
                    call(f"gallery of {source}", "gallery", {"source": source, "options": {"seed": seed}})
                call(
                    "gallery of default, with a range",
                    "gallery",
                    {"options": {"seed": seed, "height": [3.6, 4.4]}},
                )
            wanted = {"source": "rows", "count": 5, "options": {"blocks": [60, 62]}}
            for level in call("", "gallery", wanted)["levels"]:
                # Each edit takes one object out, which brings many of the levels down.
                for gone in range(0, 60, 5):
                    edited = level | {"objects": level["objects"][:gone] + level["objects"][gone + 1 :]}
                    call("verdict", "check", {"level": edited, "fast": True})
                    call("the full simulation's marks", "check", {"level": edited})
                    call("a first playtest verdict", "playtest", {"level": edited, "part": "verdict"})
                with ThreadPoolExecutor() as pool:
                    testing = pool.submit(call, "a whole playtest", "playtest", {"level": level})
                    while not testing.done():
                        call("verdict during a playtest", "check", {"level": level, "fast": True})
                        time.sleep(0.05)
                    testing.result()
        finally:
            server.terminate()
    return {label: seconds for label, seconds in times.items() if label}
