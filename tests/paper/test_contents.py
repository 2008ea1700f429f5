from staticq_sym.paper import contents
from staticq_sym.paper.records import load_records


def test_ids_are_unique_and_every_record_has_a_claim():
    ids = [claim.id for claim in contents.CLAIMS]
    assert len(ids) == len(set(ids))
    assert set(load_records()) <= set(ids)
