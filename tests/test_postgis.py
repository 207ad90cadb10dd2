"""A real PostgreSQL with PostGIS as an input, and as the place of a published result."""

import sqlite3
import zipfile
from contextlib import closing

import pytest
from product import STORED, csv_rows, flowmend, table


@pytest.fixture(scope="module")
def city(postgis):
    """Two squares in UTM, and trips between their centres: three at 07:xx UTC and one back at 08:30."""
    postgis.sql('''
        CREATE SCHEMA "City";
        CREATE TABLE "City".districts AS SELECT id, ST_MakeEnvelope(x, 6642000, x + 1000, 6643000, 25832) AS geom
            FROM (VALUES ('007', 597000), ('Å"', 598000)) AS squares (id, x);
        CREATE TABLE "City"."trips; drop" AS SELECT started_at::timestamptz,
            ST_SetSRID(ST_MakeLine(ST_Point(a, 6642500), ST_Point(b, 6642500)), 25832) AS geom
            FROM (VALUES ('2024-03-04 08:05+01', 597500, 598500), ('2024-03-04 08:10+01', 597500, 598500),
                ('2024-03-04 07:59:59Z', 597500, 598500), ('2024-03-04 09:30+01', 598500, 597500))
            AS t (started_at, a, b);
        CREATE TABLE counts AS SELECT * FROM (VALUES ('a', 'b', timestamp '2024-03-04 08:00', 2.5),
            ('a', 'b', '2024-03-04 09:00', NULL), ('a', 'b', '2024-03-04 10:00', 0))
            AS t (origin, destination, time, count)
    ''')
    return postgis.address + "?table="


def test_trips_and_zones_are_read_from_tables_and_the_password_is_kept_nowhere(postgis, city, tmp_path):
    run = flowmend("flows", city + "City.trips;%20drop", "--zones", city + "City.districts", "--format", "csv,gpkg",
                   "--out", tmp_path, PGPASSWORD=postgis.password, TZ="Asia/Tokyo")
    assert {key: row[1] for key, row in table(csv_rows(tmp_path / "flows.csv")).items()} == {
        ("007", 'Å"', "2024-03-04T07:00:00"): 3, ('Å"', "007", "2024-03-04T08:00:00"): 1}
    with zipfile.ZipFile(tmp_path / "counts.flowmend") as counts:
        written = [counts.read(name) for name in counts.namelist()]
    written += [file.read_bytes() for file in tmp_path.iterdir()] + [(run.stdout + run.stderr).encode()]
    assert not any(b"s3cret" in each for each in written)


def test_a_null_stays_missing_and_the_password_may_be_in_a_file(postgis, city, tmp_path):
    (tmp_path / "pgpass").write_text(f"127.0.0.1:{postgis.port}:*:city:{postgis.password}\n")
    flowmend("flows", city + "counts", "--timezone", "Europe/Oslo", "--out", tmp_path / "out",
             PGPASSFILE=str(tmp_path / "pgpass"), PGPASSWORD="")
    assert [(row["time"], row["flow"]) for row in csv_rows(tmp_path / "out/flows.csv")][:2] == [
        ("2024-03-04T07:00:00Z", "2.5"), ("2024-03-04T08:00:00Z", "")]


def test_a_table_that_has_grown_updates_its_result(postgis, city, tmp_path):
    def hours(first, last):
        return ("SELECT 'a' AS origin, 'b' AS destination, timestamptz '2024-03-04Z' + n * interval '1h' AS time"
                f" FROM generate_series({first}, {last}) AS n")

    postgis.sql("CREATE TABLE growing AS " + hours(0, 23))
    flowmend("flows", city + "growing", "--out", tmp_path, PGPASSWORD=postgis.password)
    postgis.sql("INSERT INTO growing " + hours(24, 47))
    flowmend("update", tmp_path, city + "growing", PGPASSWORD=postgis.password)
    assert [row["flow"] for row in csv_rows(tmp_path / "flows.csv")] == ["1"] * 48


def test_a_wrong_password_or_table_is_named_and_a_password_in_the_address_is_refused(postgis, city, tmp_path):
    def refusal(address, password=postgis.password):
        said = flowmend("flows", address, "--out", tmp_path, status=2, PGPASSWORD=password).stderr
        assert "s3cret" not in said
        return said

    assert "password authentication failed" in refusal(city + "counts", "s3cret but wrong")
    assert "does not exist" in refusal(city + "absent")
    assert "Leave the password out" in refusal(city.replace("city@", "city:s3cret@") + "counts")


def test_a_published_result_has_its_rows_an_index_for_time_and_survives_under_a_view(postgis):
    with closing(sqlite3.connect(STORED)) as db:
        rows, total = db.execute("SELECT count(*), sum(flow) FROM flows").fetchone()
    for _ in range(2):
        flowmend("publish", STORED, "--postgis", postgis.address, "--name", "town", PGPASSWORD=postgis.password)
        postgis.sql("CREATE OR REPLACE VIEW theirs AS SELECT * FROM town_flows")
        (count, flow), = postgis.sql("SELECT count(*), sum(flow) FROM theirs WHERE ST_SRID(geom) = 4326")
        assert (int(count), float(flow)) == (rows, pytest.approx(total))
    plan = postgis.sql("EXPLAIN SELECT * FROM town_flows_by_time WHERE time = '2024-05-07 08:00Z'")
    assert "town_flows_time_time_last_idx" in str(plan)


def test_somebody_elses_table_is_not_replaced(postgis):
    postgis.sql("CREATE TABLE mine_gaps AS SELECT 1 AS precious")
    run = flowmend("publish", STORED, "--postgis", postgis.address, "--name", "mine", status=2,
                   PGPASSWORD=postgis.password)
    assert "did not publish" in run.stderr
    assert postgis.sql("SELECT *, to_regclass('mine_flows') FROM mine_gaps") == [["1", ""]]


def test_infinity_leaves_a_stay_open_and_a_measured_line_keeps_its_times(postgis, city, tmp_path):
    postgis.sql("""
        CREATE TABLE docks AS SELECT id, ST_SetSRID(ST_Point(x, 6642500), 25832) AS geom,
            since::timestamptz AS valid_from, until::timestamptz AS valid_to
            FROM (VALUES (1, 597500, '-infinity', '2024-03-01Z'), (1, 598500, '2024-03-01Z', 'infinity'),
                (2, 597500, '-infinity', 'infinity')) AS t (id, x, since, until);
        CREATE TABLE rides AS SELECT timestamptz '2024-03-04 07:05Z' AS time, 1 AS origin, 2 AS destination;
        CREATE TABLE tracks AS SELECT 1 AS vehicle,
            'SRID=25832;LINESTRING M (598500 6642500 1709535900, 597500 6642500 1709536200)'::geometry AS geom
    """)
    for name, more in [("rides", ["--stations", city + "docks"]), ("tracks", [])]:
        flowmend("flows", city + name, *more, "--zones", city + "City.districts", "--format", "csv",
                 "--out", tmp_path / name, PGPASSWORD=postgis.password)
        assert list(table(csv_rows(tmp_path / name / "flows.csv"))) == [('Å"', "007", "2024-03-04T07:00:00")]
