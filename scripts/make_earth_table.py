#!/usr/bin/python3
"""Derive the built-in Earth from the EGM96 geoid grid of Debian's proj-data.

    scripts/make_earth_table.py > src/geodesy/earth-table.h

Needs proj-data and python3-numpy.
"""

import argparse
import struct
import textwrap
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

DEGREE = 60
UNIT = 1e-4  # metres
GRID_DEGREE = 360  # of EGM96; all of it is fitted, so that none of it aliases

# WGS84
RADIUS = 6378137.0
GM = 3.986004418e14
ECCENTRICITY2 = 6.69437999014e-3
EQUATOR_GRAVITY = 9.7803253359
SOMIGLIANA = 1.93185265241e-3

HEADER = f"""\
/* The Earth's gravity less that of WGS84. Written by scripts/make_earth_table.py: do not edit.
 *
 * Derived from the 15' geoid grid of the Earth Gravitational Model 1996 (EGM96), by NASA Goddard
 * Space Flight Center and the National Imagery and Mapping Agency; public domain. */
#pragma once

#include <stdint.h>

#define HS_EARTH_DEGREE {DEGREE}
#define HS_EARTH_UNIT {UNIT} /* m */

/* The fully normalised C and S of each order times the radius, degree by degree from 2. */
/* clang-format off */
static const int32_t hs_earth_table[] = {{"""


def read_gtx(path: Path) -> tuple[Array, Array, Array]:
    """Geodetic latitudes and longitudes in radians, and the heights on them."""
    data = path.read_bytes()
    south, west, lat_step, lon_step, rows, columns = struct.unpack_from(">4d2i", data)
    heights = np.frombuffer(data, ">f4", offset=40).reshape(rows, columns)
    latitudes = np.radians(south + lat_step * np.arange(rows))
    longitudes = np.radians(west + lon_step * np.arange(columns))
    return latitudes, longitudes, heights.astype(np.float64)


def legendre(order: int, latitudes: Array) -> Array:
    """The fully normalised functions of an order, a row for each degree of the grid."""
    table = np.zeros((GRID_DEGREE + 1, len(latitudes)))
    square = (2 if order else 1) * np.prod(1 + 0.5 / np.arange(1, order + 1))
    table[order] = np.sqrt(square) * np.cos(latitudes) ** order
    last = np.inf
    for degree in range(order + 1, GRID_DEGREE + 1):
        factor = np.sqrt((4 * degree**2 - 1) / (degree**2 - order**2))
        table[degree] = factor * (np.sin(latitudes) * table[degree - 1] - table[degree - 2] / last)
        last = factor
    return table


def analyse(geodetic: Array, longitudes: Array, heights: Array) -> Array:
    """C and S of the disturbing potential times the radius a, by degree and order.

    The grid holds GM / (r gamma) sum (a / r)^l (C, S) Y on the ellipsoid, where r and the normal
    gravity gamma depend on the latitude. Each order is fitted to that by least squares.
    """
    root = np.sqrt(1 - ECCENTRICITY2 * np.sin(geodetic) ** 2)
    ring, height = np.cos(geodetic) / root, (1 - ECCENTRICITY2) * np.sin(geodetic) / root
    gravity = EQUATOR_GRAVITY * (1 + SOMIGLIANA * np.sin(geodetic) ** 2) / root
    powers = np.arange(GRID_DEGREE + 1)[:, None] + 1
    radial = GM / RADIUS**2 / gravity / np.hypot(ring, height) ** powers
    weights = np.sqrt(np.abs(ring))[:, None]

    coefficients = np.zeros((GRID_DEGREE + 1, DEGREE + 1, 2))
    for order in range(DEGREE + 1):
        waves = np.stack((np.cos(order * longitudes), np.sin(order * longitudes)), axis=1)
        rings = heights @ waves * (2 if order else 1) / len(longitudes)
        basis = (radial * legendre(order, np.arctan2(height, ring)))[order:].T
        fit = np.linalg.lstsq(weights * basis, weights * rings, rcond=None)
        coefficients[order:, order] = fit[0]
    return coefficients


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grid", nargs="?", type=Path, default="/usr/share/proj/egm96_15.gtx")
    coefficients = analyse(*read_gtx(parser.parse_args().grid))
    print(HEADER)
    for degree in range(2, DEGREE + 1):
        values = coefficients[degree, : degree + 1].ravel()
        numbers = " ".join(f"{round(value / UNIT)}," for value in values)
        print(textwrap.fill(numbers, 100, initial_indent="    ", subsequent_indent="    "))
    print("};\n/* clang-format on */")


if __name__ == "__main__":
    main()
