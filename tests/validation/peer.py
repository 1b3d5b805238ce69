"""The same sections in structuralcodes, in N and mm, with our x along its z."""

import numpy as np
import shapely
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from ccwcalc.mechanics.interaction import Laws
from ccwcalc.mechanics.section import Bars

LAWS = Laws(65e6, 491.4e6, 200e9, 0.002, 0.003, 0.01)
CHANNEL = [(0, 0), (5.125, 0), (5.125, 0.75), (0.75, 0.75), (0.75, 12), (5.125, 12), (5.125, 12.75), (0, 12.75)]


def bars_along(points, holes, count, cover=0.08):
    """Around the outer face, growing in size so that the steel is not centred."""
    ring = shapely.Polygon(points, holes).buffer(-cover, join_style="mitre").exterior
    centres = shapely.get_coordinates(shapely.line_interpolate_point(ring, np.arange(count) / count, normalized=True))
    return Bars(centres[:, 0], centres[:, 1], np.linspace(0.02, 0.04, count))


def peer_section(points, holes, steel, compressed, integrator="marin"):
    solid = shapely.Polygon(points, holes)
    centre, sense = np.array(solid.centroid.coords[0]), 1 if compressed == "right" else -1

    def placed(xy):
        return 1000 * (xy - centre)[:, ::-1] * (1, sense)

    def steel_law(share):
        return GenericMaterial(7850, ElasticPlastic(200_000 * share, 491.4 * share, eps_su=0.01))

    outline = shapely.transform(solid, placed)
    concrete = GenericMaterial(2400, ParabolaRectangle(65, eps_0=-0.002, eps_u=-0.003))
    parts = [SurfaceGeometry(outline, concrete, concrete=True)]
    if isinstance(steel, Bars):
        centres, material = placed(np.column_stack([steel.x, steel.y])), steel_law(1)
        parts += [PointGeometry(xy, 1000 * d, material) for xy, d in zip(centres, steel.diameters, strict=True)]
    else:
        parts.append(SurfaceGeometry(outline, steel_law(steel)))
    return BeamSection(CompoundGeometry(parts), integrator=integrator)


def peer_moment(section, compression):
    """In N·m, positive when it compresses the chosen face."""
    return -section.section_calculator.calculate_bending_strength(theta=0, n=-compression).m_y / 1000
