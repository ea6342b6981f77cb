"""Reads lowdiam's files with networkx, pandas and Chromium. `.ci/show` runs it."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.sax.saxutils import quoteattr

import networkx as nx
import pandas as pd
from playwright.sync_api import expect, sync_playwright

NAMES = [
    "</script><script>window.broken = 1</script>",
    "<img src=x onerror='window.broken = 1'>",
    "<!--<script>",
    "]]>&amp;",
    'say "hi", then; go',
    "a  #b",
    "=1+1",
    "@SUM(A1)",
    "007",
    "1e5",
    "NA",
    "-5",
    "18446744073709551617",
    "Zürich 東京 🚲",
    "__proto__",
    "\\u003c\u2028",
]
SIDE = 4
GRAPH = "it's <b>.graphml"
RUN = ["decompose", GRAPH, "--diameter", "850"]
AS_TEXT = {"dtype": str, "keep_default_na": False}


def lowdiam(*words):
    subprocess.run(
        [os.environ["LOWDIAM"], *words, "--quiet"], check=True, stdout=subprocess.DEVNULL
    )


def place(vertex):
    return [round(8.5 + vertex % SIDE / 700, 6), round(47.3 + vertex // SIDE / 1000, 6)]


def setUpModule():
    """Lays the names out as a square grid on the globe, and decomposes it."""
    os.chdir(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    lines = ['<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for owner, key in [("node", "lon"), ("node", "lat"), ("edge", "length")]:
        lines.append(f'<key id="{key}" for="{owner}" attr.name="{key}" attr.type="double"/>')
    lines.append('<graph edgedefault="undirected">')
    for vertex, name in enumerate(NAMES):
        data = '<data key="lon">{}</data><data key="lat">{}</data>'.format(*place(vertex))
        lines.append(f"<node id={quoteattr(name)}>{data}</node>")
    for ends in nx.grid_2d_graph(SIDE, SIDE).edges:
        source, target = (quoteattr(NAMES[SIDE * row + column]) for row, column in ends)
        lines.append(
            f'<edge source={source} target={target}><data key="length">100.5</data></edge>'
        )
    Path(GRAPH).write_text("\n".join([*lines, "</graph></graphml>"]), encoding="utf-8")
    for ending in ["csv", "json", "graphml", "geojson"]:
        lowdiam(*RUN, "--output", f"zones.{ending}", "--report", "report.json")
    lowdiam(*RUN, "--output", "zones.tsv", "--report", "report.html", "--plot", "map.svg")


def clusters(table):
    return dict(zip(table["vertex"], table["cluster"], strict=True))


class Case(unittest.TestCase):
    def setUp(self):
        self.clusters = clusters(pd.read_csv("zones.tsv", sep="\t", **AS_TEXT))
        self.report = json.loads(Path("report.json").read_bytes())


class Files(Case):
    def test_pandas_reads_the_tables(self):
        self.assertCountEqual(self.clusters, NAMES)
        self.assertEqual(clusters(pd.read_json("zones.json", dtype=False)), self.clusters)
        sheet = pd.read_csv("zones.csv", **AS_TEXT)
        self.assertFalse(sheet["vertex"].str.match("[=@]").any())
        self.assertEqual(clusters(sheet.replace("^'([=@])", r"\1", regex=True)), self.clusters)

    def test_networkx_reads_the_graph(self):
        graph = nx.read_graphml("zones.graphml")
        self.assertEqual(dict(graph.nodes(data="cluster")), self.clusters)
        self.assertEqual(graph.size("length"), 24 * 100.5)
        self.assertEqual(graph.size("cut"), self.report["cut_edges"])
        self.assertEqual([graph.nodes[NAMES[6]][axis] for axis in "xy"], place(6))

    def test_geojson_has_each_vertex_in_its_place(self):
        features = json.loads(Path("zones.geojson").read_bytes())["features"][: len(NAMES)]
        found = {each["properties"]["vertex"]: each["geometry"]["coordinates"] for each in features}
        self.assertEqual(found, {name: place(vertex) for vertex, name in enumerate(NAMES)})


class Browser(Case):
    @classmethod
    def setUpClass(cls):
        chromium = cls.enterClassContext(sync_playwright()).chromium
        cls.browser = chromium.launch(executable_path=shutil.which("chromium"))

    def open(self, name):
        """Opens a file offline. Any error, other request or injected script fails the test."""
        page, faults, url = self.browser.new_page(offline=True), [], Path(name).resolve().as_uri()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: request.url != url and faults.append(request.url))
        page.goto(url)
        self.addCleanup(page.close)
        self.addCleanup(
            lambda: self.assertEqual((faults, page.evaluate("window.broken")), ([], None))
        )
        return page

    def facts(self, page, x, y):
        """What the map says when the mouse is so far from its middle."""
        box = page.locator("#map").bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2 + x, box["y"] + box["height"] / 2 + y)
        cells = page.locator("#tip:visible td").all_text_contents()
        return dict(zip(cells[::2], cells[1::2], strict=True))

    def drawing(self, page):
        expect(page.locator("#map")).to_have_attribute("aria-busy", "false")
        return page.locator("#base").evaluate("canvas => canvas.toDataURL()")

    def test_hovering_tells_each_vertex_and_its_cluster(self):
        page = self.open("report.html")
        for vertex, name in enumerate(NAMES):
            # An edge is 120 pixels long, and north is up.
            facts = self.facts(page, 120 * (vertex % SIDE - 1.5), 120 * (1.5 - vertex // SIDE))
            cluster = self.clusters[name]
            size = str(list(self.clusters.values()).count(cluster))
            self.assertEqual(
                [facts["vertex"], facts["cluster"], facts["vertices"]], [name, cluster, size]
            )
        self.assertEqual(self.facts(page, 500, 0), {})

    def test_the_map_pans_and_zooms(self):
        page = self.open("report.html")
        whole = self.drawing(page)
        self.assertEqual(self.facts(page, -60, 60)["vertex"], NAMES[5])
        page.mouse.down()
        self.facts(page, 60, 60)
        page.mouse.up()
        moved = self.drawing(page)
        self.assertEqual(self.facts(page, -60, 60)["vertex"], NAMES[4])
        self.assertEqual(self.facts(page, 180, 60)["vertex"], NAMES[6])

        page.mouse.wheel(0, -300)
        expect(page.locator("#tip")).to_be_hidden()
        self.assertEqual(len({whole, moved, self.drawing(page)}), 3)
        self.assertEqual(self.facts(page, -60, 60)["vertex"], NAMES[5])
        page.click("#fit")
        self.assertEqual(self.drawing(page), whole)

        page.fill("#find", NAMES[0])
        page.keyboard.press("Enter")
        self.assertEqual(self.facts(page, 0, 0)["vertex"], NAMES[0])

    def test_the_page_has_the_figures_and_the_command(self):
        page = self.open("report.html")
        self.assertIn(GRAPH, page.title())
        self.assertIn("bound D/2 = 425", page.text_content("#charts"))
        totals = page.locator("#phases tr:last-child td").all_text_contents()
        self.assertEqual(
            totals[:2], [f"{self.report[key]:,}" for key in ["rounds", "local_messages"]]
        )
        self.assertEqual(
            shlex.split(page.text_content("#command"))[: len(RUN) + 1], ["lowdiam", *RUN]
        )

    def test_the_svg_shows_names_as_text(self):
        page = self.open("map.svg")
        self.assertEqual(page.locator("parsererror, script, img").count(), 0)
        self.assertIn("]]>&amp;", page.locator("text").all_text_contents())


if __name__ == "__main__":
    unittest.main()
