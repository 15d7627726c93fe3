"""Reading designers' maps: what things mean, where they are, and what is said about it."""
import json
import math
import random
import resource
import unittest

from tests.support import ROOT, SANITIZED, WarrenTest
from tests.support.maps import (as_xml, box, cells, entities, entity, group, int_grid, level, objects, outline, project, props, tiled, tiles,
                                tileset)

CASES = ROOT / "tests/cases/maps"
WHOLE = {"objects": [box(0, 0)]}


class MapTest(WarrenTest):
    def grid(self, contents, *options, legend=None):
        options += ("--legend", self.write("my.legend", legend)) if legend else ()
        return self.warren("convert", self.write("map", contents), *options).stdout.strip().replace("\n", "/")

    def reads(self, expected, *layers, legend=None, **more):
        """In both notations."""
        rows = expected.split("/")
        for notation in "tmx", "tmj":
            with self.subTest(notation, expected=expected):
                self.assertEqual(self.grid(tiled(notation, len(rows[0]), len(rows), *layers, **more), legend=legend), expected)

    def unread(self, *layers, **more):
        start = objects("Start", box(0, 0, name="player"), box(3, 0, name="exit"))
        return self.json("check", "--json", self.write("map", tiled("tmx", 4, 3, tiles("Ground", "1111/1111/1111"), tiles("Walls", "..../..../...2"), start, *layers, **more)))["unread"]


class KnownAnswers(MapTest):
    def test_each_fault_has_its_file(self):
        for name in ("type-property", "walkable-false", "collision-shape", "layer-obstacles", "one-flower", "rotated-wall", "thin-wall", "polygon-wall",
                     "monster-spawn", "numbers"):
            legend = CASES / f"{name}.legend"
            path = CASES / (name + (".csv" if name == "numbers" else ".tmx"))
            self.assertEqual(self.warren("convert", path, *(["--legend", legend] if legend.exists() else [])).stdout, (CASES / "plain.txt").read_text(), name)
        self.assertEqual(self.json("check", "--json", CASES / "thick-door.tmx")["route"], 8)
        self.assertFalse(self.json("check", "--json", CASES / "wrong-colour.tmx", status=1)["winnable"])

    def test_the_advice_of_a_refusal_works(self):
        self.assertRegex(self.warren("check", CASES / "nothing-known.tmx", status=2).stderr, "`warren legend .*`gid 5 wall`")
        legend = self.warren("legend", CASES / "nothing-known.tmx").stdout
        self.warren("check", CASES / "nothing-known.tmx", "--legend", self.write("same.legend", legend), status=2)
        self.write("my.legend", legend.replace("// gid 5 floor", "gid 5 wall"))
        self.assertEqual(self.warren("convert", CASES / "nothing-known.tmx", "--legend", "my.legend").stdout, (CASES / "plain.txt").read_text())
        self.assertRegex(self.warren("check", CASES / "numbers.csv", status=2).stderr, r"-1, 17, 40\.\.41.*`value 17 wall`")


class Meanings(MapTest):
    def test_usual_words(self):
        names = "Spawn Point", "goal", "Obstacle", "KEY_2", "locked-door", "Player 2", "Wallpaper"
        self.reads("SEWKD..", objects("Things", *(box(x, 0, name=name) for x, name in enumerate(names))))

    def test_names_of_layers(self):
        for name in "Walls", "Collision Layer", "Obstacles 1", "BLOCKED", "solid", "collisionlayer", "innerWalls", "Not walkable":
            self.reads("W.", tiles(name, "1.", visible=False))
        for name in "No collision", "Wall shadows", "Wallpaper", "non-solid":
            self.reads(".W", tiles("Ground", "11"), tiles(name, "1."), tiles("Walls", ".1"))

    def test_a_layer_speaks_by_its_class_its_properties_and_its_group(self):
        self.reads("WWW.", tiles("a", "1...", **{"class": "Collision"}), tiles("b", ".1..", properties=props(isSolid=True)), group("Walls", group("c", tiles("d", "..1."))))

    def test_only_an_object_without_a_name_is_made_a_wall_by_its_layer(self):
        self.reads("W...", objects("Obstacles", box(0, 0), box(1, 0, name="Bat"), box(2, 0, type="npc"), box(3, 0, text={"text": "wall"}, name="wall")))

    def test_the_first_step_that_applies_wins(self):
        sheet = tileset({"id": 0, "type": "floor", "properties": props(collides=True)}, {"id": 1, "properties": props(kind="Lava"), "objectgroup": WHOLE},
                        {"id": 2, "properties": props(passable=False)}, {"id": 3, "properties": props(collides=False)})
        self.reads(".LW.", tiles("Ground", "1234"), tilesets=[sheet])
        self.reads("TTT.", tiles("Ground", "1234"), tilesets=[sheet], legend="gid 1..4 trap\nproperty collides=false floor")

    def test_collision_shapes_count_from_half(self):
        shapes = [[box(0, 0, 1, 0.5)], [box(0, 0, 1, 0.4)], [outline("polygon", (0, 0), (1, 0), (0, 1))], [outline("polygon", (1, 1), (1, 0), (0, 1))],
                  [box(0, 0, 1, 0.3), box(0, 0.7, 1, 0.3)], [box(0, 0, 1, 0.3)] * 3, [box(0, 0, ellipse=True)]]
        self.reads("W.WWW.W", tiles("Ground", "1234567"), tilesets=[tileset(*({"id": i, "objectgroup": {"objects": each}} for i, each in enumerate(shapes)))])

    def test_legend_lines(self):
        things = objects("Things", box(0, 0, name='The "Way" In'), box(1, 0, type="Slime_Red"), box(2, 0, properties=props(depth=3)), box(3, 0, type="spawn"),
                         {"x": 64, "y": 16, "gid": 0x80000007}, box(5, 0, name="a // b"))
        legend = 'object "the \\"way\\" in" start // mine\nclass slime* monster\nproperty DEPTH="3" lava\nclass spawn ignore\ngid 7 key\nobject "a // b" ice\nwin none\n'
        self.reads("SML.K~".replace("~", self.grid("S", "--pin", "1,1=ice")), things, legend=legend)
        self.reads("W.", group("Town", tiles("a", "11")), tiles("b", ".2"), legend="layer town wall\nlayer a floor\ngid 0 wall\ngid 1 ignore")

    def test_a_bad_legend_line_has_its_place(self):
        for line, words in (("class Big Rock wall", "quotes"), ('layer "Open wall', "closing quote"), ("gid x wall", "range"), ("value 1", "value RANGE NAME"), ("gid 1 rock", "no tile called")):
            self.write("my.legend", f"// first\n{line}\n")
            self.assertRegex(self.warren("check", CASES / "decorated.tmx", "--legend", "my.legend", status=2).stderr, f"my.legend:2.*{words}")

    def test_keys_and_doors_pair_by_value(self):
        def winnable(key, door):
            things = box(0, 0, name="player"), box(1, 0, **key), box(2, 0, **door), box(3, 0, name="exit")
            return self.warren("convert", self.write("map", tiled("tmj", 4, 1, objects("o", *things))), "--format", "json").stdout.count('"route": 3')
        of = lambda class_, **values: {"type": class_, "properties": props(**values)}
        self.assertEqual([winnable(of("key", colour="Red"), of("door", lock="red")), winnable(of("key", key=7), of("door", key=7)), winnable(of("GoldKey"), of("door_gold")),
                          winnable(of("key"), of("door", lock=True)), winnable(of("key", color="#ff0000"), of("door", color="#00ff00")), winnable(of("key"), of("door", key="a"))],
                         [1, 1, 1, 1, 0, 0])

    def test_empty_cells(self):
        self.reads("S.WW", tiles("Ground", "11.."), tiles("Walls", "..2."), objects("o", box(0, 0, name="player")))
        self.reads("S.W.", tiles("Decor", ".1.."), tiles("Walls", "..2."), objects("o", box(0, 0, name="player")))
        self.assertEqual(self.grid(tiled("tmx", 4, 1, tiles("Decor", ".1.."), tiles("Walls", "..2.")), "--from", "4,1"), "..WS")

    def test_templates_and_class_defaults(self):
        self.write("sets/art.tsx", as_xml("tileset", tileset({"id": 2, "type": "Boulder"})))
        self.write("sets/rock.tx", '<template><tileset firstgid="5" source="art.tsx"/><object gid="8" width="16" height="16"/></template>')
        self.write("sets/red.tj", json.dumps({"object": {"type": "door", "width": 32, "height": 16, "properties": props(color="red")}}))
        self.write("game.tiled-project", json.dumps({"propertyTypes": [{"name": "Boulder", "members": props(solid=True)}]}))
        things = objects("o", {"template": "sets/rock.tx", "x": 16, "y": 16}, {"template": "sets/red.tj", "x": 32, "y": 0, "properties": props(color="")},
                         box(4, 0, type="Boulder", properties=props(solid=False)))
        self.reads("WKDD.", tiles("Ground", "31111"), things, tilesets=[{"firstgid": 1, "source": "sets/art.tsx"}], legend="gid 4 key")

    def test_json_from_before_tiled_1_2(self):
        old = tileset(tiles={"1": {"type": "key"}}, tileproperties={"2": {"collides": True}})
        self.assertEqual(self.grid(tiled("tmj", 4, 1, tiles("a", "123."), tiles("b", "...1", properties={"solid": True}), tilesets=[old])), ".KWW")


class Places(MapTest):
    def test_shapes_cover_the_cells_whose_centres_they_hold(self):
        chance = random.Random(1)
        for _ in range(20):
            x, y, width, height, turn, round_ = *(chance.uniform(2, 7) for _ in range(4)), chance.uniform(0, 360), chance.random() < 0.5
            def holds(px, py):
                sine, cosine = math.sin(math.radians(turn)), math.cos(math.radians(turn))
                u, v = ((px - x) * cosine + (py - y) * sine) / width, ((py - y) * cosine - (px - x) * sine) / height
                return math.hypot(u - 0.5, v - 0.5) < 0.5 if round_ else 0 <= u < 1 and 0 <= v < 1
            expected = "/".join("".join("L" if holds(i + 0.5, j + 0.5) else "." for i in range(9)) for j in range(9))
            self.reads(expected, objects("o", box(x, y, width, height, rotation=turn, type="lava", **({"ellipse": True} if round_ else {}))))

    def test_a_thin_wall_has_no_gap(self):
        chance = random.Random(2)
        for _ in range(15):
            top, middle, bottom = (chance.uniform(1.2, 6.5) for _ in range(3))
            thick, slant = chance.uniform(0.02, 0.6), math.degrees(math.atan2(top - bottom, 10))
            left = [(top, -1), (middle, chance.uniform(2, 6)), (bottom, 9)]
            for wall in (outline("polyline", *left), outline("polygon", *left, *((x + thick, y) for x, y in reversed(left))), box(top, -1, thick, 13, rotation=slant)):
                things = objects("Collision", wall, box(0, 4, name="player"), box(7, 4, name="exit"))
                self.assertFalse(self.json("check", "--json", self.write("map", tiled("tmj", 8, 8, things)), status=1)["winnable"], wall)

    def test_a_start_or_a_key_takes_one_cell_and_a_monster_makes_no_hole(self):
        self.reads(".....W/.S.KMW/.....W", tiles("Walls", ".....1/.....1/.....1"), objects("o", box(0, 0, 3, 3, type="player"), box(3, 0, 1, 3, type="key"), box(4, 1, 2, 1, type="enemy")))

    def test_tile_objects_go_by_their_alignment(self):
        for alignment, expected in ("unspecified", "..LL/..LL/..../...."), ("center", "..../.LL./.LL./...."), ("topright", "..../..../LL../LL.."), ("top", "..../..../.LL./.LL."):
            self.reads(expected, objects("o", box(2, 2, 2, 2, gid=1)), tilesets=[tileset({"id": 0, "type": "lava"}, objectalignment=alignment)])

    def test_offsets_add_up(self):
        self.reads("..../..WK", group("g", objects("o", box(0, 0, type="key"), offsetx=32), tiles("Walls", "1.../....", offsetx=17), offsetx=16, offsety=16))

    def test_isometric(self):
        things = objects("o", box(2, 0, type="key"), {"x": 32, "y": 32, "width": 32, "height": 48, "gid": 1, "type": "door"})
        self.reads("..K/.D./..S", things, objects("p", box(1, 1, name="player"), offsety=16), orientation="isometric", tilewidth=32)

    def test_a_large_tile_is_wall_where_it_collides(self):
        tree = {"id": 0, "objectgroup": {"objects": [box(0, 1)]}}
        sheets = [tileset(tree, {"id": 1, "type": "wall"}, tilewidth=32, tileheight=32)]
        self.reads("....WW/W..WWW", tiles("Trees", cells("....../1.f.2.", f=0x80000001)), tilesets=sheets)
        self.reads("..../WW..", tiles("Perspective", "..../22.."), tilesets=sheets)
        self.reads("..../..W.", objects("o", box(2, 2, 2, 2, gid=1)), tilesets=sheets)


class NeverSilent(MapTest):
    def test_the_notes(self):
        notes = self.warren("check", CASES / "decorated.tmx").stderr
        self.assertRegex(notes, "read 29 walls from the layer Walls, a start, an exit\n.*not understood: the object class 'npc'; the layer 'Cobwebs'")

    def test_what_is_unread(self):
        self.assertEqual(self.unread(), [])
        sheet = tileset({"id": 2, "type": "Pit"}, {"id": 3, "objectgroup": {"objects": [box(0, 0, 1, 0.1)]}})
        for layer, words in ((objects("Collision", outline("polyline", (2, 0), (2, 3))), "run between cells"), (objects("o", box(1.9, 0, 0.2, 2, type="wall")), "run between cells"),
                             (tiles("Decor", "..../3.../...."), "tile class 'Pit'"), (tiles("Fences", "..../4.../...."), "thin collision shapes"),
                             (objects("o", box(9, 9, type="key")), "key that is off the map"), (objects("o", box(1, 1)), "unnamed objects"),
                             (objects("o", box(1, 1, type="key"), box(1, 1, type="wall")), "key at 2,2, which the wall"),
                             (objects("o", box(0, 1, 2, 1, type="door"), box(0, 2, type="door")), "doors that touch")):
            self.assertIn(words, " ".join(self.unread(layer, tilesets=[sheet])))
        self.assertEqual(self.unread(objects("Collision", outline("polyline", (0, 0), (4, 0), (4, 3)))), [])

    def test_corners_stand_in_only_where_all_is_read(self):
        layers = tiles("Ground", "111/111"), tiles("Walls", ".2./...")
        self.assertEqual(self.json("check", "--json", self.write("map", tiled("tmx", 3, 2, *layers)))["route"], 3)
        self.assertIn("no-start", self.warren("check", self.write("map", tiled("tmx", 3, 2, *layers, objects("o", box(0, 1, name="Bob")))), status=1).stdout)

    def test_the_legend_command_lists_all_and_each_line_works(self):
        things = objects("My Things", box(0, 0, name="A *star*", type="N=1", properties=props(mood="very glad", awake=True)), {"x": 16, "y": 16, "gid": 9})
        self.write("map", tiled("tmx", 3, 1, tiles("Walls", "..5"), things))
        lines = [line[3:].split(" //")[0].strip() for line in self.warren("legend", "map", "map").stdout.splitlines() if line.count("//") == 2]
        self.assertEqual(lines, ['layer "My Things" ignore', "layer Walls wall", "property awake ignore", 'property mood="very glad" ignore', 'class "N=1" ignore',
                                 'object "A \\*star\\*" ignore', "gid 0 floor", "gid 5 wall", "gid 9 ignore"])
        for line in lines:
            self.write("my.legend", line.rsplit(" ", 1)[0] + " lava")
            self.assertIn("L", self.warren("convert", "map", "--legend", "my.legend").stdout, line)
        self.assertRegex(self.warren("legend", "map", "map", "--legend", "my.legend").stdout, r"(?s)^gid 9 lava\n.*// gid 9 lava +// 2 times")

    def test_json_that_is_no_level(self):
        for contents in '{"name": "x"}', '[{"id": 1}]', '{"layers": [{"data2D": []}], "ogmoVersion": "3"}', '{"__header__": 1}':
            self.assertIn("not a level", self.warren("check", self.write("a.json", contents), status=2).stderr)

    def test_errors_have_their_place(self):
        sound = tiled("tmx", 2, 1, tiles("Walls", "12"))
        for contents, words in ((sound.replace("1,2", "1,x"), r"map:5:1: .*layer 'Walls'.*entry 2.*'x'"), (sound.replace("1,2", "1,2,3"), "map:5:1: .*more tiles"),
                                (tiled("tmj", 2, 1, tiles("Walls", [[1, -2]])), r"map:\d+:\d+: .*'-2'"), ('{"layers": [\n{]}', "map:2:.*not valid JSON"),
                                (tiled("tmx", 1, 1, tiles("a", "1"), tilesets=[{"firstgid": 1, "source": self.write("bad.tsx", "<tileset>\n<tile")}]), "bad.tsx:2:1: .*XML")):
            self.assertRegex(self.warren("check", self.write("map", contents), status=2).stderr, words)


class Ldtk(MapTest):
    def test_values_and_entities(self):
        things = entities(entity("PlayerStart", 0, 0, (20, 20), (0.5, 1)), entity("Item", 1, 0, type="Key"), entity("Door", 2, 1, (16, 32), (0.5, 1)), entity("Lamp", 3, 0))
        self.write("map", project(level("One", 5, 2, things, int_grid("Ground", "....1/....1"))))
        result = self.warren("convert", "map")
        self.assertEqual((result.stdout, "'Lamp'" in result.stderr), ("SKD.W\n..D.W\n", True))
        self.assertEqual(self.grid(project(level("One", 4, 1, int_grid("Ground", "123."))), legend="class water lava\nvalue 3 trap"), "WLT.")
        self.assertEqual(self.grid(project(level("One", 3, 1, int_grid("Collisions", ".3.", **{"__pxTotalOffsetX": 16})))), "..W")

    def test_the_grid_is_the_finest_that_matters(self):
        self.assertEqual(self.grid(project(level("One", 2, 1, int_grid("Moss", "3333/3333", 8), int_grid("Ground", "1.")))), "W.")
        self.assertEqual(self.grid(project(level("One", 2, 1, int_grid("Fine", "...1/....", 8), int_grid("Ground", "1.")))), "WW.W/WW..")

    def test_enum_tags_and_stacked_tiles(self):
        drawn = {"__identifier": "Art", "__type": "Tiles", "__cWid": 3, "__cHei": 1, "__gridSize": 16, "__tilesetDefUid": 9,
                 "gridTiles": [{"px": [x, 0], "t": t} for x, t in ((0, 1), (16, 6), (16, 1), (32, 1), (32, 6))]}
        self.assertEqual(self.grid(project(level("One", 3, 1, drawn))), ".WW")

    def test_worlds_and_level_files(self):
        first, second = level("One", 3, 2, int_grid("Ground", ".1./...")), level("Two", 2, 2, int_grid("Ground", "../1."))
        self.write("game/Two.ldtkl", json.dumps(second))
        self.write("game.ldtk", project(worlds=[{"levels": [first]}, {"levels": [{**second, "layerInstances": None, "externalRelPath": "game/Two.ldtkl"}]}]))
        self.assertEqual([json.loads(line)["route"] for line in self.warren("check", "--json", "game.ldtk").stdout.splitlines()], [3, 2])
        for arguments in ("game.ldtk", "--level", "two"), ("game.ldtk", "--level", 2), ("game/Two.ldtkl",):
            self.assertEqual(self.warren("convert", *arguments).stdout, "..\nW.\n")
        self.assertIn("One, Two", self.warren("convert", "game.ldtk", status=2).stderr)


class Numbers(MapTest):
    def test_as_people_save_them(self):
        for form in ("5,-1,7\n0,5,\n", "5;-1;7\r\n0;5;0", "Level 1\n\n5\t-1\t7\n\t5\t0\n", '"5", "-1", "7"\n"0", "5", "9"\n', "5,-1,7,\n0,5,0\n", " 5 -1  7\n 0  5  0\n",
                     "-2147483643,-1,7\n0,5,0\n".encode("utf-16")):
            self.assertEqual(self.grid(form, legend="value 5 wall\nvalue 7 key\nvalue ..-1 lava"), "WLK/.W.", form)

    def test_digits_may_still_be_glyphs(self):
        self.assertEqual(self.grid("1,0\n0,1\n", legend="tile 1 wall\ntile 0 floor"), "10/01")


@unittest.skipIf(SANITIZED, "sanitizers take more address space than the cap")
class Size(MapTest):
    def test_files_near_the_limit_fit_in_a_gibibyte(self):
        side, row = 4000, "1," * 3999 + "2"
        layer = lambda count: ",".join([row] * count)
        for contents in (f'{{"width":{side},"height":3671,"tilewidth":16,"layers":[' + ",".join([f'{{"type":"tilelayer","width":{side},"height":3671,"data":[{layer(3671)}]}}'] * 2) + "]}",
                         f'<map width="{side}" height="{side}">' + f'<layer width="{side}" height="{side}"><data encoding="csv">{layer(side)}</data></layer>' * 2 + "</map>"):
            self.warren("convert", self.write("map", contents), "--legend", self.write("my.legend", "gid 2 wall"), "--pin", "1,1=W", "-o", "map",
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
            self.assertGreater(len(contents), 56 << 20)
            last = contents.rindex("[1," if contents[0] == "{" else ">1,") + 1
            self.assertTrue((self.folder / "map").read_text().endswith("2" + contents[last + 1:]))
