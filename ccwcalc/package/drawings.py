"""The drawings and the bar schedule of a project whose bars are drawn."""

from collections.abc import Callable

from ccwcalc.drawing.sheets.bar_schedule import bar_schedule
from ccwcalc.drawing.sheets.bar_tables import bar_schedule_csv
from ccwcalc.drawing.sheets.core import CoreToDraw, core_to_draw
from ccwcalc.drawing.sheets.drawing_set import drawing_sheets
from ccwcalc.inputs.project import Project, in_its_language
from ccwcalc.inputs.title import logo_of
from ccwcalc.package.drawing_limit import MAX_PLANS, has_too_many_plans
from ccwcalc.package.manifest import BAR_SCHEDULE, DRAWINGS_DXF, DRAWINGS_PDF, Files
from ccwcalc.package.render.drawings import drawings_pdf
from ccwcalc.workflows import registry


def drawn_core(project: Project) -> CoreToDraw | None:
    """None for a method that designs no bars, and for a core that has only a smeared ratio."""
    method = registry.method_of(project)
    if method.to_draw is None:
        return None
    building, beams = method.to_draw(project)
    if not CoreToDraw(building, project.report.units).ranges:
        return None
    return core_to_draw(building, project.report.units, method.wall_design(project), beams)


@in_its_language
def drawing_files(project: Project, warn: Callable[[str], None]) -> Files:
    if (core := drawn_core(project)) is None:
        return {}
    bars = bar_schedule(core)
    made = {BAR_SCHEDULE: bar_schedule_csv(bars, core.system)}
    if has_too_many_plans(project):
        warn(
            f"the core has {len(core.ranges)} different plans, which is more than {MAX_PLANS}, so the package has "
            "a bar schedule and no drawings. To draw them all, add --set report.drawings=always"
        )
    else:
        # ezdxf is slow to import.
        from ccwcalc.drawing.sheets.dxf import dxf_of

        sheets = drawing_sheets(core, bars, project.info, project.report.paper)
        pdf = drawings_pdf(sheets, project.info, logo_of(project.document, project.info), warn)
        made = {DRAWINGS_PDF: pdf, DRAWINGS_DXF: dxf_of(sheets, core.system)} | made
    return made
