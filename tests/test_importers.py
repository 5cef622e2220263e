"""Other people's files."""

import io
import zipfile
from fractions import Fraction

import pytest
from openpyxl import Workbook

from resbuy_core import GameError, game_to_dict, limits, load_game
from resbuy_core.formats.imported import ImportOptions
from resbuy_core.formats.opening import open_data

from .shared_data import shared_file

COUNTS = {
    **dict.fromkeys(["b01.stp", "b02.stp", "b03.stp"], (50, 63)),
    **dict.fromkeys(["b04.stp", "b05.stp", "b06.stp"], (50, 100)),
    **dict.fromkeys(["b07.stp", "b08.stp", "b09.stp"], (75, 94)),
    "berlin52.stp": (52, 1326),
    "track1_instance001.gr": (53, 80),
    "Abilene.graphml": (11, 14),
    "Geant2012.graphml": (40, 61),
    "Eunetworks.gml": (15, 19),
    "Marwan.gml": (16, 18),
    "UC01_GW2.graphml": (8, 12),
    "les_miserables.gexf": (77, 254),
    "decimal_separator.csv": (2, 1),
    "Heawood.dot": (14, 21),
    "russian.dot": (11, 7),
}

EDGES = "source,target,cost\nKöln,Zürich,1.5\nZürich,Köln,1200\nGenève,Genève,3\n"
FILES = {
    "csv": EDGES,
    "jobs": "job,demand,M1,M2\nJ1,2,x,\nJ2,1,x,x\ncost,,4,2 + x\n",
    "stp": "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 2 3 5\nEND\nSECTION Terminals\nTerminals 2\nT 3\nT 1\nEND\nEOF\n",
    "gml": 'graph [\n node [ id 1 label "Köln" ]\n node [ id 2 label "B" graphics [ x 1 y 2 ] ]\n'
    " edge [ source 2 target 2 weight 3 ]\n edge [ source 1 target 2 weight 1.5 key 0 ]\n"
    " edge [ source 1 target 2 weight 2 key 0 ]\n]",
    "dot": 'strict graph { edge [weight=2]; a:n -- {b "c d"} -- e [weight=3]; a -- b; a [label="Köln", pos="1,2!"] }',
    "graphml": '<graphml><key id="w" for="edge" attr.name="cost"><default>7</default></key><graph edgedefault="directed">'
    '<node id="a"/><node id="b"/><edge id="e" source="b" target="a"><data key="w">0.1</data></edge>'
    '<edge id="e" source="b" target="a"/></graph></graphml>',
    "gexf": '<gexf><graph><nodes><node id="0" label="A"/><node id="1" label="A"/></nodes><edges>'
    '<edge source="0" target="1" weight="2.5" type="directed"/><edge source="0" target="1"/></edges></graph></gexf>',
}


def opened(text, encoding="utf-8", **options):
    return open_data(text.encode(encoding), "file", ImportOptions(**options))


def edges(imported):
    return [(*resource.ends, resource.cost(1)) for resource in imported.game.resources]


def workbook(*rows):
    book, saved = Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Links")
    for row in rows:
        sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_every_real_file_opens_with_its_listed_counts():
    found = {file.name: load_game(file) for file in shared_file("data/files").iterdir()}
    assert {name: (len(game.node_names), len(game.resources)) for name, game in found.items()} == COUNTS
    assert found["Abilene.graphml"].nodes["New York"] == (-74.00597, 40.71427)
    assert found["UC01_GW2.graphml"].nodes["Start"] == pytest.approx((220.48, -15), abs=0.01)
    assert found["decimal_separator.csv"].resources[0].cost(1) == Fraction("1.33")
    assert sum(position is None for position in found["Geant2012.graphml"].nodes.values()) == 3
    assert "Контрагенты" in found["russian.dot"].nodes
    assert found["b01.stp"].players[0].space.describe() == "a path from 49 to 48"


@pytest.mark.parametrize(
    ("kind", "expected", "note"),
    [
        ("csv", [("Köln", "Zürich", 1.5), ("Zürich", "Köln", 1200), ("Genève", "Genève", 3)], "Kept 1 loop"),
        ("gml", [("B", "B", 3), ("Köln", "B", 1.5), ("Köln", "B", 2)], "placed automatically: Köln"),
        (
            "dot",
            [("Köln", "b", 3), ("Köln", "c d", 3), ("b", "e", 3), ("c d", "e", 3), ("Köln", "b", 2)],
            "1 parallel",
        ),
        ("graphml", [("b", "a", Fraction("0.1")), ("b", "a", 7)], 'Repeated edge names got a number: "e"'),
        ("gexf", [("A", "A (2)", 2.5), ("A", "A (2)", 1)], "mixes 1 directed edge"),
        ("stp", [("1", "2", 4), ("2", "3", 5)], "first terminal, 3"),
    ],
)
def test_edges_keep_their_order_and_none_is_merged(kind, expected, note):
    imported = opened(FILES[kind])
    assert edges(imported) == expected
    assert note in " ".join(imported.notes)


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_any_encoding_and_line_end(kind, encoding, line_end):
    saved = opened(FILES[kind].replace("\n", line_end), encoding)
    assert game_to_dict(saved.game) == game_to_dict(opened(FILES[kind]).game)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [(("Москва", "Казань"), "cp1251"), (("Łódź", "Wrocław"), "cp1250"), (("Αθήνα", "Πάτρα"), "cp1253")],
)
def test_other_windows_code_pages_are_guessed_and_named(names, encoding):
    imported = opened("from,to\n{},{}\n".format(*names), encoding)
    assert imported.game.node_names == names
    assert encoding in imported.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "Source;Target;Cost\nKöln;Zürich;1,5\nZürich;Köln;1.200\nGenève;Genève;3,00",
        "Our network, 2026\n\n SOURCE \t Target\tcost (EUR)\t\nKöln\t "
        "Zürich\t1.5\n\t\t\nZürich\tKöln\t1,200\nGenève\tGenève\t€3\n",
        'sep=;\ncost;to;from\n1,5;Zürich;Köln\n"1 200";Köln;Zürich\n3;Genève;Genève\n;;\n',
        "Köln Zürich 1.5\nZürich  Köln 1200\nGenève Genève 3",
    ],
)
def test_tables_as_people_save_them(text):
    assert edges(opened(text)) == edges(opened(EDGES))


def test_a_workbook_gives_the_same_game():
    rows = (
        ["Links"],
        [],
        ["From", "To", "Cost"],
        ["Köln", "Zürich", 1.5],
        ["Zürich", "Köln", 1200],
        ["Genève", "Genève", 3],
    )
    imported = open_data(workbook(*rows), "book.xlsx")
    assert edges(imported) == edges(opened(EDGES))
    assert 'Read the sheet "Links"' in " ".join(imported.notes)


def test_a_workbook_cannot_unpack_without_bound():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * (limits.XLSX_UNPACKED_BYTES + 1))
    with pytest.raises(GameError, match="too many bytes in the unpacked workbook"):
        open_data(saved.getvalue(), "book.xlsx")


@pytest.mark.parametrize(
    "text",
    [FILES["jobs"], "Job;Machine;Cost;Demand\nJ1;M1;4;2\nJ2;M1;;\nJ2;M2;2 + x;1"],
    ids=["grid", "pairs"],
)
def test_job_tables(text):
    game = opened(text).game
    assert [(p.id, p.demand, p.space.ground) for p in game.players] == [
        ("J1", 2, ("M1",)),
        ("J2", 1, ("M1", "M2")),
    ]
    assert [resource.cost(1) for resource in game.resources] == [4, 3]


def test_the_user_chooses_the_cost_column_and_the_players():
    text = "u,v,km,fee\nA,B,30,2\n"
    assert (opened(text).cost_columns, edges(opened(text))) == (("km", "fee"), [("A", "B", 1)])
    chosen = opened(text, cost_column="FEE", players=3)
    assert (edges(chosen), len(chosen.game.players)) == ([("A", "B", 2)], 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('from,to,cost\nA,B,"1,234"', '"1,234" could be 1234 or 1.234'),
        ("from;to;cost\nA;B;1,5\nB;C;2.5", "different decimal marks"),
        ("from,to,cost\nA,B,1,5", "Row 2 has more cells than the header"),
        ("from,to,cost\nA,,1", 'Row 2 has nothing under "to"'),
        ("from,to,cost\nA,B,2026-11-02", "Row 2.*is a date"),
        ('from,to\nA,"B\nC,D', "Line 2: a quotation mark is never closed"),
        ("job,M1\nJ1,7", '"7" under "M1" is neither a tick'),
        ("job,machine,cost\nJ1,M,1\nJ2,M,2", 'Row 3: the cost of "M" is "2", but was "1"'),
        (FILES["stp"].replace("E 2 3 5\n", ""), "declares 2 edges, but lists 1"),
        (FILES["stp"].replace("E 2 3", "E 2 9"), "Line 5: node 9 is not among"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml>&a;</graphml>', "XML entities"),
        ("graph { a -- }", "not valid DOT"),
        ("graph [ edge [ source 1 ] ]", "not valid GML"),
        ("Dear colleague, here is the network that we spoke of.", "Found no table"),
        ("target,cost\nB,1\nC,2\nD,3", "Found no table"),
        (" \n", "empty"),
    ],
)
def test_a_bad_or_ambiguous_file_names_the_cause(text, message):
    with pytest.raises(GameError, match=message):
        opened(text)


def test_the_decimal_mark_can_be_given():
    text = 'from,to,cost\nA,B,"1,234"'
    assert [edges(opened(text, decimal=mark))[0][2] for mark in ".,"] == [1234, Fraction("1.234")]


def test_a_stray_byte_does_not_turn_utf_8_into_a_code_page():
    with pytest.raises(GameError, match="looks like UTF-8, but line 5 is not"):
        open_data(EDGES.encode() + b"A,\xe9,1\n", "file.csv")


def test_a_column_of_remarks_is_no_machine():
    imported = opened("job,M1,Remarks\nJ1,x,urgent\n")
    assert list(imported.game.resource) == ["M1"]
    assert '"Remarks" holds text' in imported.notes[0]
