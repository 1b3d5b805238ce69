"""A project that is written in another folder still finds its files."""

from ccwcalc.workflows.search.moving import moved_references


def test_every_kind_of_reference_is_moved(tmp_path):
    data = {
        "project": {"name": "a.csv", "logo": "logo.png"},
        "storeys": {"file": "storeys.csv", "masses": "masses.csv"},
        "modal": {"x": {"file": "shapes.csv", "periods": "periods.csv"}},
        "forces": {"file": "piers.csv", "beams": "beams.csv", "sections": "sections.csv"},
    }
    assert dict(moved_references(data, tmp_path, tmp_path / "found")) == {
        "project.logo": "../logo.png",
        "storeys.file": "../storeys.csv",
        "storeys.masses": "../masses.csv",
        "modal.x.file": "../shapes.csv",
        "modal.x.periods": "../periods.csv",
        "forces.file": "../piers.csv",
        "forces.beams": "../beams.csv",
        "forces.sections": "../sections.csv",
    }
