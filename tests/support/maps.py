"""Small Tiled maps and LDtk projects, built and taken apart without warren."""
import base64
import gzip
import json
import struct
import xml.etree.ElementTree as ElementTree
import zlib
from xml.sax.saxutils import quoteattr

ENCODINGS = "csv", "base64", "zlib", "gzip", "zstd", "elements"
CHUNK = 4


def cells(picture, **ids):
    """Rows with slashes between; a digit is that id, a dot none, and a letter is looked up."""
    return [[ids[c] if c in ids else 0 if c == "." else int(c) for c in row] for row in picture.split("/")]


def tiles(name, picture, **more):
    return {"type": "tilelayer", "name": name, "rows": cells(picture) if isinstance(picture, str) else picture, **more}


def objects(name, *things, **more):
    return {"type": "objectgroup", "name": name, "objects": list(things), **more}


def group(name, *layers, **more):
    return {"type": "group", "name": name, "layers": list(layers), **more}


def box(x, y, width=1, height=1, **more):
    """An object, measured in cells of 16 pixels."""
    return {"x": x * 16, "y": y * 16, "width": width * 16, "height": height * 16, **more}


def outline(kind, *points, **more):
    return {"x": 0, "y": 0, kind: [{"x": x * 16, "y": y * 16} for x, y in points], **more}


def props(**values):
    return [{"name": name, "type": {bool: "bool", int: "int"}.get(type(value), "string"), "value": value} for name, value in values.items()]


def tileset(*entries, **more):
    return {"firstgid": 1, "name": "art", "tilewidth": 16, "tileheight": 16, "tilecount": 64, "columns": 8, "tiles": list(entries), **more}


def pack(ids, encoding):
    raw = struct.pack(f"<{len(ids)}I", *ids)
    stored_zstd = b"\x28\xb5\x2f\xfd\xa0" + struct.pack("<I", len(raw)) + struct.pack("<I", len(raw) << 3 | 1)[:3] + raw
    return base64.b64encode({"base64": raw, "zlib": zlib.compress(raw), "gzip": gzip.compress(raw, mtime=0), "zstd": stored_zstd}[encoding]).decode()


def pieces(rows, infinite):
    """The whole layer; or its chunks that have tiles, moved to negative places."""
    if not infinite:
        return [({}, len(rows[0]), sum(rows, []))]
    at = lambda x, y: rows[y][x] if y < len(rows) and x < len(rows[0]) else 0
    chunks = [({"x": x - CHUNK, "y": y - CHUNK, "width": CHUNK, "height": CHUNK}, CHUNK, [at(x + i % CHUNK, y + i // CHUNK) for i in range(CHUNK * CHUNK)])
              for y in range(0, len(rows), CHUNK) for x in range(0, len(rows[0]), CHUNK)]
    return [chunk for chunk in chunks if any(chunk[2])]


def as_json(value, encoding, infinite):
    if isinstance(value, list):
        return [as_json(item, encoding, infinite) for item in value]
    if not isinstance(value, dict):
        return value
    result = {key: as_json(item, encoding, infinite) for key, item in value.items() if key != "rows"}
    if "rows" in value:
        packed = encoding not in ("csv", "elements")
        data = [{**place, "data": pack(ids, encoding) if packed else ids} for place, _, ids in pieces(value["rows"], infinite)]
        result.update({"chunks": data} if infinite else data[0], width=len(value["rows"][0]), height=len(value["rows"]))
        result.update({"encoding": "base64", "compression": encoding.replace("base64", "")} if packed else {})
    return result


def data_as_xml(rows, encoding, infinite):
    def text(width, ids):
        if encoding == "csv":
            return "\n" + ",\n".join(",".join(map(str, ids[i:i + width])) for i in range(0, len(ids), width)) + "\n"
        return "".join(f'<tile gid="{gid}"/>' if gid else "<tile/>" for gid in ids) if encoding == "elements" else f"\n   {pack(ids, encoding)}\n  "
    how = {"csv": ' encoding="csv"', "elements": "", "base64": ' encoding="base64"'}.get(encoding, f' encoding="base64" compression="{encoding}"')
    inside = "".join(f"<chunk{attributes(place)}>{text(width, ids)}</chunk>" if infinite else text(width, ids) for place, width, ids in pieces(rows, infinite))
    return f"<data{how}>{inside}</data>\n"


def attributes(values):
    spelt = lambda key, value: str(value).lower() if key == "value" and isinstance(value, bool) else str(int(value) if isinstance(value, bool) else value)
    return "".join(f" {key}={quoteattr(spelt(key, value))}" for key, value in values.items())


def as_xml(name, value, encoding="csv", infinite=False):
    own, inside = {}, ""
    for key, item in value.items():
        if key == "rows":
            own.update(width=len(item[0]), height=len(item))
            inside += data_as_xml(item, encoding, infinite)
        elif key in ("polygon", "polyline"):
            inside += f"<{key} points=\"{' '.join('%s,%s' % (point['x'], point['y']) for point in item)}\"/>"
        elif key in ("ellipse", "point", "text"):
            inside += f"<{key}/>"
        elif key == "layers":
            inside += "".join(as_xml(layer["type"].replace("tile", ""), {k: v for k, v in layer.items() if k != "type"}, encoding, infinite) for layer in item)
        elif key == "wangid":
            own[key] = ",".join(map(str, item))
        elif isinstance(item, list):
            children = "".join(as_xml("property" if key == "properties" else key[:-1], child) for child in item)
            inside += f"<{key}>{children}</{key}>\n" if key in ("properties", "wangsets") else children
        elif isinstance(item, dict):
            inside += as_xml(key, item)
        else:
            own[key] = item
    return f"<{name}{attributes(own)}" + (f">\n{inside}</{name}>\n" if inside else "/>\n")


def tiled(notation, width, height, *layers, encoding="csv", **more):
    whole = {"version": "1.10", "orientation": "orthogonal", "width": width, "height": height, "tilewidth": 16, "tileheight": 16,
             "tilesets": [tileset()], **more, "layers": list(layers)}
    if notation == "tmj":
        return json.dumps(as_json(whole, encoding, more.get("infinite")), indent=1)
    return '<?xml version="1.0"?>\n<!-- mine -->\n' + as_xml("map", whole, encoding, more.get("infinite"))


def unpack(data, compression):
    if isinstance(data, list):
        return data
    raw = base64.b64decode(data)
    raw = zlib.decompress(raw, 47) if compression else raw
    return list(struct.unpack(f"<{len(raw) // 4}I", raw))


def tiled_cells(text):
    """{(layer, x, y): id} for every cell that has a tile. It can't read zstd."""
    found = {}

    def add(name, place, ids):
        width = int(place.get("width"))
        found.update({(name, int(place.get("x", 0)) + i % width, int(place.get("y", 0)) + i // width): gid for i, gid in enumerate(ids) if gid})

    def walk(layers):
        for layer in layers:
            walk(layer.get("layers", []))
            for piece in layer.get("chunks", [layer] if "data" in layer else []):
                add(layer["name"], piece, unpack(piece["data"], layer.get("compression")))

    if text.startswith("{"):
        walk(json.loads(text)["layers"])
        return found
    for layer in ElementTree.fromstring(text).iter("layer"):
        data = layer.find("data")
        for piece in data.findall("chunk") or ([data] if (data.text or "").strip() or len(data) else []):
            ids = ([int(tile.get("gid", 0)) for tile in piece] if not data.get("encoding") else
                   [int(gid) for gid in piece.text.split(",")] if data.get("encoding") == "csv" else unpack(piece.text, data.get("compression")))
            add(layer.get("name"), layer if piece is data else piece, ids)
    return found


def int_grid(name, picture, side=16, **more):
    rows = cells(picture)
    return {"__identifier": name, "__type": "IntGrid", "__cWid": len(rows[0]), "__cHei": len(rows), "__gridSize": side, "layerDefUid": 1,
            "intGridCsv": sum(rows, []), "autoLayerTiles": [], "seed": 5, "__tilesetDefUid": 9, **more}


def entity(name, x, y, size=(16, 16), pivot=(0, 0), **fields):
    return {"__identifier": name, "__grid": [x, y], "__pivot": pivot, "iid": f"{name}-{x}-{y}", "width": size[0], "height": size[1],
            "px": [int((x + pivot[0]) * 16), int((y + pivot[1]) * 16)],
            "fieldInstances": [{"__identifier": key, "__type": "EntityRef" if isinstance(value, dict) else "String", "__value": value} for key, value in fields.items()]}


def entities(*things, **more):
    return {"__identifier": "Things", "__type": "Entities", "__gridSize": 16, "layerDefUid": 2, "entityInstances": list(things), **more}


def level(name, width, height, *layers):
    return {"identifier": name, "uid": sum(map(ord, name)), "iid": name, "worldX": 0, "worldY": 0, "pxWid": width * 16, "pxHei": height * 16, "layerInstances": list(layers)}


def rule(uid, tile, *pattern, **more):
    return {"uid": uid, "active": True, "size": 3 if len(pattern) == 9 else 1, "pattern": pattern, "tileRectsIds": [[tile]], "chance": 1, "breakOnMatch": True, **more}


def project(*levels, rules=(), **more):
    values = [{"value": 1, "identifier": "walls"}, {"value": 2, "identifier": "water"}, {"value": 3, "identifier": None}]
    defs = {"layers": [{"uid": 1, "intGridValues": values, "autoRuleGroups": [{"uid": 4, "active": True, "rules": list(rules)}]}, {"uid": 2}],
            "entities": [{"identifier": "Key", "uid": 3, "width": 12, "height": 12, "pivotX": 0.5, "pivotY": 1,
                          "fieldDefs": [{"identifier": "weight", "__type": "Int", "uid": 5, "defaultOverride": {"params": [7]}}]}],
            "tilesets": [{"uid": 9, "__cWid": 4, "tileGridSize": 16, "relPath": "art.png", "enumTags": [{"enumValueId": "Solid", "tileIds": [6]}]}]}
    return json.dumps({"jsonVersion": "1.5.3", "nextUid": 20, "defs": defs, "levels": list(levels), **more}, indent="\t")
