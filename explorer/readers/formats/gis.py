"""Shapefiles, zipped or not, and GeoPackage. GeoPandas reads them."""

import struct
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from explorer.readers.formats.libraries import Data, chosen_layer, library, of_frame, opened_archive
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.text import beside

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def read_shapefile(content: bytes, reading: Reading) -> Data:
    reading.refuse_hints(("layer",), "a shapefile")
    found = {suffix: file[1] for suffix in SHAPEFILE_PARTS if (file := beside(reading, suffix))}
    return _of_parts({".shp": content} | found, reading)


def shapefiles_among(names: list[str]) -> list[str]:
    return [name[:-4] for name in names if name.lower().endswith(".shp") and "__MACOSX" not in name]


def read_zipped_shapefile(content: bytes, reading: Reading) -> Data:
    with library("a zip archive", "zipfile"), opened_archive(content) as archive:
        stem = chosen_layer(shapefiles_among(archive.namelist()), reading)
        names = [name for name in archive.namelist() if name[:-4] == stem]
        parts = {
            name[-4:].lower(): archive.read(name) for name in names if name[-4:].lower() in SHAPEFILE_PARTS
        }
    return _of_parts(parts, reading)


def _of_parts(parts: Mapping[str, bytes], reading: Reading) -> Data:
    """Read a shapefile from the contents of its parts, which are keyed by extension."""
    with library("a shapefile", "geopandas") as geopandas, TemporaryDirectory() as folder:
        if ".shx" not in parts:
            raise Unreadable(
                "a shapefile needs its .shx beside it, and its .dbf and .prj too if it has them."
            )
        for suffix, part in parts.items():
            _check_whole(suffix, part)
            Path(folder, f"data{suffix}").write_bytes(part)
        frame = geopandas.read_file(Path(folder, "data.shp"), encoding=reading.encoding)
    if ".dbf" not in parts:
        reading.note("There is no .dbf beside the shapefile, so its shapes have no attributes.")
    return of_frame(frame, "a shapefile", reading)


def _check_whole(suffix: str, part: bytes) -> None:
    """Refuse a part that is shorter than its header says. GDAL would give the missing rows no shape, and go on."""
    if suffix in (".shp", ".shx"):
        declared = max(100, 2 * int.from_bytes(part[24:28], "big"))
    elif suffix == ".dbf":
        records, header_size, record_size = struct.unpack("<IHH", part[4:12].ljust(8, b"\0"))
        declared = max(32, header_size + records * record_size)
    else:
        return
    if len(part) < declared:
        raise Unreadable(
            f"the shapefile's {suffix} is cut off: it has {len(part):,} of its {declared:,} bytes. "
            "Copy or download it again."
        )


def read_geopackage(content: bytes, reading: Reading) -> Data:
    with library("a GeoPackage", "geopandas") as geopandas, TemporaryDirectory() as folder:
        path = Path(folder, "data.gpkg")
        path.write_bytes(content)
        layers = geopandas.list_layers(path)["name"].tolist()
        # QGIS keeps its styles in a layer.
        frame = geopandas.read_file(
            path, layer=chosen_layer([n for n in layers if n != "layer_styles"], reading)
        )
    return of_frame(frame, "a GeoPackage", reading)
