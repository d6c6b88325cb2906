"""A material's input for OpenSees, SAP2000 and Abaqus. No text of the user's goes into a script."""

from masoncal.compression.masonry import Masonry
from masoncal.exports.solvers import abaqus_hardening, concrete04_arguments, stress_strain_table
from masoncal.study.context import Context


def write_solver_files(context: Context, masonry: Masonry, doubts: str) -> None:
    about = [
        f"Masonry from masoncal. Origin of the data: {', '.join(sorted(context.origins))}.",
        f"MPa on the net area, which is {masonry.net_area_ratio:g} of the gross. No tension.",
        "The branch past the peak is the law's own: it was not fitted.",
    ]
    if doubts:
        about.append(f"In doubt; see notes.csv: {doubts.replace(';', ', ')}.")

    def write(name: str, comment: str, lines: list[str]) -> None:
        text = "".join(f"{line}\n" for line in [*(f"{comment} {line}" for line in about), *lines])
        context.write(f"{context.folder}/{name}", text.encode())

    arguments = [f"{value:.10g}" for value in concrete04_arguments(masonry)]
    write("opensees.tcl", "#", [f"uniaxialMaterial Concrete04 1 {' '.join(arguments)}"])
    call = f'ops.uniaxialMaterial("Concrete04", 1, {", ".join(repr(float(value)) for value in arguments)})'
    write("opensees.py", "#", ["import openseespy.opensees as ops", "", call])
    modulus, stresses, inelastic = abaqus_hardening(masonry)
    hardening = [f"{stress:.6g}, {strain:.6g}" for stress, strain in zip(stresses, inelastic, strict=True)]
    reminder = "** Add *CONCRETE DAMAGED PLASTICITY and *CONCRETE TENSION STIFFENING: these tests do not give them."
    elastic = ["*MATERIAL, NAME=MASONRY", "*ELASTIC", f"{modulus:.6g}, {masonry.poisson:g}"]
    write("abaqus.inp", "**", [*elastic, reminder, "*CONCRETE COMPRESSION HARDENING", *hardening])
    rows = [{"strain": e, "stress_mpa": s} for e, s in zip(*stress_strain_table(masonry), strict=True)]
    context.write_table("stress_strain.csv", "strain stress_mpa", rows)
    negative = [{key: -value for key, value in row.items()} for row in reversed(rows)]
    context.write_table("sap2000.csv", "strain stress_mpa", negative)
