"""A collapse case's fields, as legacy VTK files that ParaView opens."""

from collections.abc import Sequence

from masoncal.exports.vtk import Mesh, to_vtk
from masoncal.outofplane.assessment import Outcome
from masoncal.study.context import Context


def write_fields(context: Context, outcomes: Sequence[Outcome]) -> list[str]:
    """Returns the files' names, without their folder or ending."""
    names = []
    for outcome in outcomes:
        for field in outcome.response.fields if outcome.response else ():
            name = "-".join(filter(None, [outcome.model, outcome.distribution, field.edges]))
            title = f"masoncal {name}; lengths in m; origin: {', '.join(sorted(context.origins))}"
            mesh = Mesh.of_grid(
                field.x_m, field.z_m, field.deflection_mm, field.ratios, surface=outcome.model in ("plate", "cracked")
            )
            context.write(f"{context.folder}/fields/{name}.vtk", to_vtk(mesh, title))
            names.append(name)
    return names
