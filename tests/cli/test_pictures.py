"""The stats page in a browser, and a drawing in Graphviz."""

import os
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from support import Test, skip_all

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
if not BROWSER and not shutil.which("dot"):
    skip_all("it needs Chromium or Graphviz")

# Added to a copy of the page: reports what the browser laid out.
PROBE = """<script>
const lines = [...document.querySelectorAll("polyline")].filter(line => line.getBoundingClientRect().width > 100);
const fits = document.documentElement.scrollWidth <= window.innerWidth;
document.title = `${lines.length} lines, fits ${fits}, fetched ${performance.getEntriesByType("resource").length}`;
</script>"""


class Pictures(Test):
    @unittest.skipUnless(BROWSER, "Chromium is not installed")
    def test_the_page_draws_every_curve_by_itself(self):
        html = self.output("stats", "--machine", "krivine,u", "--generator", "uniform,live", "--closed",
                           "--size", "10..50:20", "--count", 300, "--html", "-")
        self.assertNotRegex(html, r"\bnan\b|\binf\b|src=|href=")
        page = self.folder / "page.html"
        page.write_text(html + PROBE)
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", f"--user-data-dir={self.folder}/profile", "--dump-dom"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        shown = subprocess.run([BROWSER, *flags, page.as_uri()], capture_output=True, text=True, timeout=120)
        self.assertIn("<title>24 lines, fits true, fetched 0</title>", shown.stdout, shown.stderr)

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_draws_an_arrow_for_each_index_that_is_not_free(self):
        drawing = self.output("convert", "--to", "dot", text=r"<\0 2 3, [<0, []>, <\0, []>]>")
        drawn = subprocess.run(["dot", "-Tsvg"], input=drawing, capture_output=True, text=True, check=True)
        self.assertEqual(drawn.stderr, "")
        self.assertEqual(len(ElementTree.fromstring(drawn.stdout).findall(".//{*}path[@stroke-dasharray]")), 3)


unittest.main()
