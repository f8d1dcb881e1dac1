"""The short form of benchmarks/kills.py."""

from tests.support.kills import kill_and_audit


def test_killing_instances_loses_and_doubles_nothing(tmp_path, database_url):
    landed, _ = kill_and_audit(tmp_path, database_url, kills=12, seed=1)
    assert len(landed.keys() - {"between"}) >= 3, landed
