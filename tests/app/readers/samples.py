"""One small matrix, and ways to save it in each format."""

import io

import h5py
import numpy as np
import pandas as pd
from scipy import io as scipy_io
from scipy import sparse

VALUES = [[1250.5, 0, 3], [2, 0.25, 4000], [7, 0, 1], [0, 0, 0]]
ROWS, COLUMNS = ("Café", "NA", "Gamma ray", "Delta"), ("a", "b", "c")
FRAME = pd.DataFrame(VALUES, index=ROWS, columns=COLUMNS)


def dense(matrix):
    return (matrix.values.toarray() if matrix.is_sparse else matrix.values).tolist()


def notes(matrix):
    return " ".join(matrix.notes)


def saved(save, *arguments, **options):
    """The bytes that save(file, ...) writes."""
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def workbook(sheets, engine="openpyxl"):
    """From the name of each sheet to its rows of cells."""
    file = io.BytesIO()
    with pd.ExcelWriter(file, engine=engine) as writer:
        for name, rows in sheets.items():
            pd.DataFrame(map(pd.Series, rows)).to_excel(
                writer, sheet_name=name, header=False, index=False
            )
    return file.getvalue()


def matlab_73(fill):
    """An HDF5 file behind MATLAB's header, with the variables that fill(file) adds."""
    file = io.BytesIO()
    with h5py.File(file, "w", userblock_size=512) as root:
        fill(root)
    return b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM" + file.getvalue()[128:]


def add_variable(group, name, values, kind="double"):
    group[name] = np.transpose(values)
    group[name].attrs["MATLAB_class"] = np.bytes_(kind)
    return group[name]


def absorbance(time, nm):
    """A dye turns into another. Their spectra are straight lines, so interpolation is exact."""
    return (1 - time / 40) * (nm - 380) / 100 + time / 40 * (620 - nm) / 50


def spectrum(time, header="nm,Abs", axis=range(400, 600, 10)):
    """One spectrum as CSV. Any column between the first and the last holds noise."""
    others = header.count(",") - 1
    rows = ([nm, *[int(nm) * 7 % 11] * others, absorbance(time, nm)] for nm in axis)
    return "\n".join([header, *(",".join(f"{x:.12g}" for x in row) for row in rows), ""])


def gct(rows=4):
    lines = [f"{row}\tna\t" + "\t".join(map(str, FRAME.loc[row])) for row in ROWS]
    return "\n".join(["#1.2", f"{rows}\t3", "Name\tDescription\ta\tb\tc", *lines, ""]).encode()


CELLS = [["", *COLUMNS], *([row, *values] for row, values in zip(ROWS, VALUES, strict=True))]
FILES = {
    "m.csv": lambda: FRAME.to_csv().encode(),
    "m.gct": gct,
    "m.xlsx": lambda: workbook({"data": CELLS}),
    "m.ods": lambda: workbook({"data": CELLS}, "odf"),
    "m.parquet": lambda: saved(FRAME.to_parquet),
    "m.npy": lambda: saved(np.save, VALUES),
    "m.npz": lambda: saved(np.savez_compressed, counts=VALUES),
    "sparse.npz": lambda: saved(sparse.save_npz, sparse.csr_array(VALUES), compressed=False),
    "array.mtx": lambda: saved(scipy_io.mmwrite, np.array(VALUES)),
    "sparse.mtx": lambda: saved(scipy_io.mmwrite, sparse.coo_array(VALUES)),
    "m.mat": lambda: saved(scipy_io.savemat, {"X": VALUES}, do_compression=True),
    "v4.mat": lambda: saved(scipy_io.savemat, {"X": VALUES}, format="4"),
    "sparse.mat": lambda: saved(scipy_io.savemat, {"X": sparse.csc_array(VALUES)}),
    "v73.mat": lambda: matlab_73(lambda root: add_variable(root, "X", VALUES)),
}
LABELLED = ("m.csv", "m.gct", "m.xlsx", "m.ods", "m.parquet")
