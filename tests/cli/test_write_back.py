"""Writing in designers' maps, and in their manner."""
import itertools
import json
import os
import random
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from tests.support import ROOT, SANITIZED, WarrenTest
from tests.support.maps import (ENCODINGS, as_xml, box, cells, entities, entity, group, int_grid, level, objects, project, props, rule, tiled,
                                tiled_cells, tiles, tileset)

CASES = ROOT / "tests/cases/maps"
ROUNDS = int(os.environ.get("WARREN_EFFORT", 1)) * (1 if SANITIZED else 2)


class WritingTest(WarrenTest):
    def text(self, name):
        return (self.folder / name).read_text()

    def paint(self, name, *pins, options=(), status=0):
        return self.warren("convert", name, *(word for pin in pins for word in ("--pin", pin)), *options, "-o", name, status=status)

    def rows(self, name, *options):
        return self.warren("convert", name, *options).stdout.split()

    def refused(self, name, *pins, words, options=()):
        before = self.text(name)
        self.assertIn(words, self.paint(name, *pins, options=options, status=2).stderr)
        self.assertEqual(self.text(name), before)


def random_map(chance, notation, encoding, infinite):
    """Its walls are in one of the usual places, and its ground has every cell."""
    width, height, style = chance.randint(5, 9), chance.randint(5, 9), chance.choice(("layer", "hidden", "tiles", "objects"))
    places = chance.sample([(x, y) for x in range(width) for y in range(height)], 12)
    walls, corner = places[3:], -4 * infinite
    plane = lambda choose: [[choose((x, y) in walls) for x in range(width)] for y in range(height)]
    layers = [tiles("Ground", plane(lambda wall: 9 if wall and style in ("tiles", "hidden") else chance.choice((1, 2, 0x40000002)))),
              group("Above", tiles("Decor", plane(lambda wall: 20 * (chance.random() < 0.1)), opacity=0.5))]
    if style in ("layer", "hidden"):
        layers.append(tiles("Walls", plane(lambda wall: wall * chance.choice((5, 106))), visible=style == "layer"))
    if style == "objects":
        layers.append(objects("Collision", *(box(x + corner, y + corner) for x, y in walls)))
    layers.append(objects("Things", *(box(x + corner + 0.125, y + corner, 0.75, 1, id=i + 1, type=name, properties=props(says="<&\"é>"))
                                      for i, ((x, y), name) in enumerate(zip(places, ("player", "exit", "npc"))))))
    sheet = tileset(*([{"id": 8, "properties": props(collides=True)}] if style == "tiles" else []))
    return tiled(notation, width, height, *layers, encoding=encoding, infinite=infinite, tilesets=[sheet], nextobjectid=4), corner


class InPlace(WritingTest):
    def test_only_what_changed_is_changed(self):
        chance = random.Random(1)
        for _, notation, encoding, infinite in itertools.product(range(ROUNDS), ("tmx", "tmj"), ENCODINGS, (False, True)):
            text, corner = random_map(chance, notation, encoding, infinite)
            newline, charset = chance.choice(("\n", "\r\n")), chance.choice(("utf-8", "utf-8-sig", "utf-16"))
            saved = text.replace("\n", newline).encode(charset)
            name = self.write(chance.choice(("map.json", "map", f"map.{notation}")), saved)
            with self.subTest(notation, encoding=encoding, infinite=infinite, text=text):
                wanted = [list(row) for row in self.rows(name)]
                self.paint(name)
                self.assertEqual((self.folder / name).read_bytes(), saved)
                pins = {(chance.randrange(len(wanted[0])), chance.randrange(len(wanted))): chance.choice("WW..KSL") for _ in range(chance.randint(1, 8))}
                self.paint(name, *(f"{x + 1},{y + 1}={glyph}" for (x, y), glyph in pins.items()))
                changed = {(x + corner, y + corner) for (x, y), glyph in pins.items() if wanted[y][x] != glyph}
                for (x, y), glyph in pins.items():
                    wanted[y][x] = glyph
                self.assertEqual(self.rows(name), ["".join(row) for row in wanted])
                after = (self.folder / name).read_bytes().decode(charset)
                self.assertEqual((after.count("\n"), "npc" in after), (after.count(newline), True))
                if encoding != "zstd":
                    self.assertLessEqual({(x, y) for (_, x, y), _ in tiled_cells(text).items() ^ tiled_cells(after).items()}, changed)

    def test_a_fix_changes_one_number(self):
        before = (CASES / "decorated.tmx").read_text()
        self.warren("fix", self.write("map.tmx", before), "--rule", "min-leg 12", "-o", "map.tmx")
        self.assertEqual(self.text("map.tmx"), before.replace("5,5,5,0,5,5,5,0,5,", "5,5,5,5,5,5,5,0,5,"))
        self.assertEqual(os.listdir(self.folder), ["map.tmx"])

    def test_what_only_stands_in_is_not_written(self):
        for things, options in ((), ()), ((box(0, 0, name="player"), box(2, 0, name="exit")), ("--from", "1,2")):
            before = tiled("tmx", 3, 2, tiles("Ground", "111/111"), tiles("Walls", ".2./..."), objects("o", *things))
            self.warren("fix", self.write("map.tmx", before), *options, "-o", "map.tmx")
            self.assertEqual(self.text("map.tmx"), before)

    def test_an_object_is_moved_with_all_that_it_has(self):
        before = (CASES / "decorated.tmx").read_text()
        self.paint(self.write("map.tmx", before), "2,2=.", "5,2=S")
        self.assertEqual(self.text("map.tmx"), before.replace('name="player" x="16"', 'name="player" x="64"'))

    def test_a_wall_that_is_only_marked_gets_its_art(self):
        self.write("map.tmx", tiled("tmx", 5, 1, tiles("Art", "77111"), tiles("Collision", "22...")))
        self.paint("map.tmx", "1,1=.", "4,1=W")
        self.assertEqual(self.text("map.tmx"), tiled("tmx", 5, 1, tiles("Art", "17171"), tiles("Collision", ".2.2.")))

    def test_a_rectangle_is_cut_back(self):
        self.write("map.tmj", tiled("tmj", 4, 3, objects("Collision", box(0, 0, 3, 3, id=1, properties=props(sound="thud"))), nextobjectid=2))
        self.paint("map.tmj", "2,2=.")
        after = json.loads(self.text("map.tmj"))
        self.assertEqual(self.rows("map.tmj"), ["WWW.", "W.W.", "WWW."])
        self.assertEqual(([(part["id"], part["properties"]) for part in after["layers"][0]["objects"]], after["nextobjectid"]), ([(i, props(sound="thud")) for i in (1, 2, 3, 4)], 5))

    def test_what_a_map_cannot_hold_is_refused(self):
        self.write("map.tmx", (CASES / "polygon-wall.tmx").read_text())
        self.refused("map.tmx", "3,1=.", words="3,1 would be read as wall, not floor")
        self.refused("map.tmx", "2,1=?", words="free tiles")
        self.refused("map.tmx", "2,1=ice", words="`tile` line")
        self.refused("map.tmx", options=("--size", "4x3"), words="--template")
        self.refused("map.tmx", options=("--format", "tmj"), words="would lose")
        self.refused("map.tmx", options=("--template", CASES / "decorated.tmx"), words="would lose")

    def test_a_map_is_not_changed_into_one_that_would_be_refused(self):
        self.write("map.tmx", """<map width="4" height="1" tilewidth="8" tileheight="8">
            <tileset firstgid="1" tilewidth="8" tileheight="8" tilecount="4"><tile id="0" type="start"/><tile id="1" type="wall"/></tileset>
            <layer name="All" width="4" height="1"><data encoding="csv">1,2,3,4</data></layer></map>""")
        self.refused("map.tmx", "2,1=.", words="could not be read again: no wall")

    def test_a_slip_in_the_first_row_of_a_csv_is_no_title(self):
        legend = "--legend", CASES / "numbers.legend"
        self.write("map.csv", "40,x,17\n3,3,3\n3,3,3\n3,17,41\n")
        self.assertIn("map.csv:1:4: error: 'x' is not a whole number", self.warren("check", "map.csv", *legend, status=2).stderr)
        self.write("map.csv", "40.0,3.0,17.0\n3.0,17.0,41.0\n")
        self.assertEqual(self.rows("map.csv", *legend), ["S.W", ".WE"])

    def test_a_stray_point_far_off_the_map_does_no_harm(self):
        text = (CASES / "polygon-wall.tmx").read_text()
        self.write("near.tmx", text.replace('points="8,2 8,30"', 'points="8,2 8,900"'))
        self.write("far.tmx", text.replace('points="8,2 8,30"', 'points="8,2 8,9000000000000"'))
        self.assertEqual(self.rows("far.tmx"), self.rows("near.tmx"))
        self.assertIn("9000000000000", self.text("far.tmx"))

    def test_a_csv_keeps_its_numbers(self):
        self.write("map.csv", "Cave\r\n40; 3;17\r\n 3;17;41\r\n")
        self.paint("map.csv", "2,1=W", "2,2=.", options=("--legend", CASES / "numbers.legend"))
        self.assertEqual((self.folder / "map.csv").read_bytes(), b"Cave\r\n40; 17;17\r\n 3;3;41\r\n")


class OwnMaps(WritingTest):
    def test_one_that_nobody_has_touched_takes_any_change(self):
        for name in "a.tmx", "a.tmj":
            self.warren("convert", "-", "-o", name, stdin="S.\n.E")
            self.paint(name, "3,1=~", options=("--size", "3x2", "--tile", "~ water"))
            self.assertEqual(self.rows(name), ["S.~", ".E?"])
        self.write("a.tmx", self.text("a.tmx").replace("<layer", "<!-- mine --><layer"))
        self.paint("a.tmx", "3,2=W", "2,1=K")
        self.assertEqual((self.rows("a.tmx"), "mine" in self.text("a.tmx")), (["SK~", ".EW"], True))

    def test_no_picture_but_our_own_is_replaced(self):
        image = self.folder / "cave-tiles.png"
        self.warren("convert", "-", "-o", "cave.tmx", stdin="S.E")
        self.warren("convert", "-", "-o", "cave.tmx", "--tile", "~ water", stdin="S~E")
        self.assertEqual(sorted(os.listdir(self.folder)), ["cave-tiles.png", "cave.tmx"])
        for mine in image.read_bytes()[:-20] + bytes(20), b"mine":
            image.write_bytes(mine)
            self.assertIn("left alone", self.warren("convert", "-", "-o", "cave.tmx", stdin="S.E").stderr)
            self.assertEqual((image.read_bytes(), '"cave-tiles-2.png"' in self.text("cave.tmx")), (mine, True))

    def test_a_device_gets_no_picture(self):
        self.warren("convert", "-", "--format", "tmx", "-o", "/dev/null", stdin="S.E")
        self.assertEqual(os.listdir(self.folder), [])


RULES = rule(11, 2, 0, 0, 0, 0, 1, 0, 0, -1, 0, outOfBoundsValue=1), rule(12, 1, 1)


def drawn_by_rules(rows):
    """What RULES give: a wall's face where there is no wall below, and else its top, drawn first."""
    width = len(rows[0])
    found = [(11, 2, x, y) if y + 1 < len(rows) and rows[y + 1][x] != "W" else (12, 1, x, y) for y, row in enumerate(rows) for x in range(width) if row[x] == "W"]
    return [{"px": [x * 16, y * 16], "src": [t * 16, 0], "f": 0, "t": t, "d": [uid, y * width + x], "a": 1} for uid, t, x, y in sorted(found, key=lambda each: -each[0])]


def room(name="One"):
    walls = int_grid("Ground", "1111/1..1/...1", autoLayerTiles=drawn_by_rules(["WWWW", "W..W", "...W"]))
    return level(name, 4, 3, entities(entity("Player", 1, 1, mood="glad"), entity("Exit", 0, 2), iid="things"), walls)


class Ldtk(WritingTest):
    def test_values_and_the_tiles_of_rules_change_together(self):
        chance = random.Random(1)
        before = project(room("Other"), room(), rules=RULES)
        self.paint(self.write("a.ldtk", before), options=("--level", "One"))
        self.assertEqual(self.text("a.ldtk"), before)
        for _ in range(4 * ROUNDS):
            self.paint("a.ldtk", *(f"{chance.randint(3, 4)},{chance.randint(1, 3)}={chance.choice('W.')}" for _ in range(3)), options=("--level", "One"))
            rows, expected = self.rows("a.ldtk", "--level", "One"), json.loads(before)
            expected["levels"][1]["layerInstances"][1].update(intGridCsv=[int(glyph == "W") for glyph in "".join(rows)], autoLayerTiles=drawn_by_rules(rows))
            self.assertEqual(json.loads(self.text("a.ldtk")), expected)

    def test_entities_and_the_table_of_contents(self):
        contents = [{"identifier": name, "instancesData": [{"iids": {"entityIid": iid}, "worldX": 16, "worldY": 16} for iid in iids]}
                    for name, iids in (("Player", ["Player-1-1"]), ("Exit", ["Exit-0-2", "elsewhere"]), ("Key", []))]
        self.paint(self.write("a.ldtk", project(room(), toc=contents)), "2,2=K", "3,3=S", "1,3=.")
        after = json.loads(self.text("a.ldtk"))
        player, key = after["levels"][0]["layerInstances"][0]["entityInstances"]
        self.assertEqual(player, json.loads(json.dumps({**entity("Player", 2, 2, mood="glad"), "iid": "Player-1-1"})))
        self.assertEqual((key["px"], key["__grid"], key["width"], key["defUid"], key["fieldInstances"][0]["__value"]), ([24, 32], [1, 1], 12, 3, 7))
        self.assertEqual([[(entry["iids"]["entityIid"], entry["worldX"]) for entry in part["instancesData"]] for part in after["toc"]],
                         [[("Player-1-1", 32)], [("elsewhere", 16)], [(key["iid"], 24)]])

    def test_what_a_project_cannot_hold_is_refused(self):
        things = entities(entity("Door", 0, 0), entity("Button", 1, 0, opens={"entityIid": "Door-0-0"}))
        self.write("a.ldtk", project(level("One", 3, 1, things, int_grid("Ground", "..1"))))
        self.refused("a.ldtk", "1,1=.", words="refers to it")
        self.refused("a.ldtk", "2,1=G", words="nothing in it means that")
        self.assertIn("--template", self.warren("convert", "-", "-o", "b.ldtk", stdin="S.E", status=2).stderr)

    def test_a_level_in_a_file_of_its_own(self):
        before = project({**room(), "layerInstances": None, "externalRelPath": "game/One.ldtkl"}, externalLevels=True, rules=RULES)
        self.write("game.ldtk", before)
        self.write("game/One.ldtkl", json.dumps({"__header__": {}, **room()}))
        self.paint("game.ldtk", "3,2=W")
        self.paint("game/One.ldtkl", "4,1=.")
        self.warren("convert", "game.ldtk", "--pin", "4,3=.", "-o", "game/One.ldtkl")
        rows = ["WWW.", "WSWW", "E..."]
        self.assertEqual((self.rows("game.ldtk"), self.text("game.ldtk")), (rows, before))
        self.assertEqual(json.loads(self.text("game/One.ldtkl"))["layerInstances"][1]["autoLayerTiles"], drawn_by_rules(rows))
        self.warren("convert", "game.ldtk", "--pin", "1,1=.", "-o", "copy.ldtk")
        self.assertEqual((self.rows("copy.ldtk")[0], self.rows("game.ldtk")), (".WW.", rows))

    def test_tiles_that_are_drawn_one_by_one(self):
        drawn = {"__identifier": "Art", "__type": "Tiles", "__cWid": 3, "__cHei": 1, "__gridSize": 16, "__tilesetDefUid": 9,
                 "gridTiles": [{"px": [x, 0], "t": t, "f": 1} for x, t in ((0, 1), (16, 1), (32, 1), (32, 6))]}
        self.paint(self.write("a.ldtk", project(level("One", 3, 1, drawn))), "1,1=W", "3,1=.")
        listed = json.loads(self.text("a.ldtk"))["levels"][0]["layerInstances"][0]["gridTiles"]
        self.assertEqual([(tile["px"][0], tile["t"], tile["f"]) for tile in listed], [(16, 1, 1), (0, 1, 1), (0, 6, 1), (32, 1, 1)])

    def test_as_a_template(self):
        self.write("game.ldtk", project(level("Bare", 1, 1, int_grid("Ground", "1")), room(), rules=RULES))
        (self.folder / "out").mkdir()
        rows = ["S.W..", "GWWK.", "A.D.E"]
        self.warren("convert", "-", "--template", "game.ldtk", "-o", "out/new.ldtk", stdin="\n".join(rows))
        after = json.loads(self.text("out/new.ldtk"))
        self.assertEqual((self.rows("out/new.ldtk"), len(after["levels"]), after["defs"]["tilesets"][0]["relPath"]), (rows, 1, "../art.png"))
        self.assertEqual(after["levels"][0]["layerInstances"][1]["autoLayerTiles"], drawn_by_rules(rows))
        uids = {each["identifier"]: each["uid"] for each in after["defs"]["entities"]}
        self.assertEqual((sorted(uids), len(set(uids.values())), max(uids.values()) < after["nextUid"]), (["Altar", "Door", "Gem", "Key"], 4, True))


class Templates(WritingTest):
    def test_any_level_reads_back(self):
        chance = random.Random(2)
        for notation, encoding, infinite in itertools.product(("tmx", "tmj"), ENCODINGS, (False, True)):
            text, _ = random_map(chance, notation, encoding, infinite)
            width, height = chance.randint(1, 20), chance.randint(1, 20)
            rows = ["".join(chance.choice("WWWW....SEKD~") for _ in range(width)) for _ in range(height)]
            self.write("a.warren", "warren 1\ntile ~ water needs fins\nmap\n" + "\n".join(rows))
            with self.subTest(notation, encoding=encoding, infinite=infinite, text=text):
                self.warren("convert", "a.warren", "--template", self.write("mine", text), "-o", f"new.{notation}")
                self.assertEqual((self.rows(f"new.{notation}"), "npc" in self.text(f"new.{notation}")), (rows, False))

    def test_walls_are_drawn_as_those_with_like_neighbours(self):
        self.write("mine.tmx", tiled("tmx", 4, 4, tiles("Ground", "9999/9999/9999/9999"), tiles("Walls", "1223/4..5/4..5/6778")))
        self.warren("convert", "-", "--template", "mine.tmx", "-o", "new.tmx", stdin="WWWWWW\nW....W\nW....W\nW....W\nWWWWWW")
        self.assertEqual(self.text("new.tmx"), tiled("tmx", 6, 5, tiles("Ground", "/".join(["999999"] * 5)), tiles("Walls", "122223/4....5/4....5/4....5/677778")))

    def test_a_terrain_set_gives_what_the_template_lacks(self):
        edges = [{"tileid": mask, "wangid": [mask >> i // 2 & 1 if i % 2 == 0 else 0 for i in range(8)]} for mask in range(16)]
        sheet = tileset(wangsets=[{"name": "fence", "type": "edge", "wangtiles": edges}])
        for notation in "tmx", "tmj":
            self.write("mine", tiled(notation, 5, 3, tiles("Walls", cells("...../.3a9./.....", a=11)), tilesets=[sheet]))
            self.warren("convert", "-", "--template", "mine", "-o", "new", stdin=".....\n..W..\n.WWW.\n..WW.\n.....")
            self.assertEqual({(x, y): gid - 1 for (_, x, y), gid in tiled_cells(self.text("new")).items()}, {(2, 1): 4, (1, 2): 2, (2, 2): 15, (3, 2): 12, (2, 3): 3, (3, 3): 9})

    def test_tiled_draws_it_in_the_games_art_from_another_folder(self):
        self.write("art/art.ppm", b"P6 32 16 255\n" + (bytes([0, 200, 0] * 16) + bytes([200, 0, 0] * 16)) * 16)
        self.write("art/art.tsx", as_xml("tileset", tileset(image={"source": "art.ppm", "width": 32, "height": 16}, tilecount=2, columns=2)))
        self.write("maps/mine.tmx", tiled("tmx", 2, 1, tiles("Ground", "11"), tiles("Walls", ".2"), tilesets=[{"firstgid": 1, "source": "../art/art.tsx"}]))
        self.warren("convert", "-", "--template", "maps/mine.tmx", "-o", "new.tmx", stdin="SW.\nW.E")
        subprocess.run(["tmxrasterizer", "--hide-layer", "Objects", "new.tmx", "new.ppm"], cwd=self.folder, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"}, check=True, capture_output=True)
        pixels = (self.folder / "new.ppm").read_bytes()[-3 * 48 * 32:]
        self.assertEqual("".join("W" if pixels[3 * (y * 16 * 48 + x * 16)] == 200 else "." for y in range(2) for x in range(3)), ".W.W..")
        self.assertEqual(ElementTree.parse(self.folder / "new.tmx").find("tileset").get("source"), "art/art.tsx")

    def test_the_legend_gives_the_words_for_new_objects(self):
        legend = "--legend", self.write("my.legend", (CASES / "monster-spawn.legend").read_text() + "class Pickup_Key key\n")
        shutil.copy(CASES / "monster-spawn.tmx", self.folder)
        self.warren("convert", "-", *legend, "--template", "monster-spawn.tmx", "-o", "new.tmx", stdin="EKWS")
        self.assertEqual([(each.get("name"), each.get("type")) for each in ElementTree.parse(self.folder / "new.tmx").iter("object")], [("Way In", None), ("exit", None), (None, "Pickup_Key")])
        self.assertIn("would lose", self.warren("generate", *legend, "--template", "monster-spawn.tmx", "-o", "monster-spawn.tmx", status=2).stderr)
