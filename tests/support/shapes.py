"""Small shape models, as the text of OBJ files."""

import numpy

OCTAHEDRON = (numpy.array([(0, 0, 1), (0, 0, -1), (1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)]),
              [(0, 2, 3), (0, 3, 4), (0, 4, 5), (0, 5, 2),
               (1, 3, 2), (1, 4, 3), (1, 5, 4), (1, 2, 5)])
SPINDLE = (OCTAHEDRON[0] * (1, 1.5, 2), OCTAHEDRON[1])


def blocks(*cells):
    """The surface of some unit cubes, each given by its lowest corner."""
    numbers, faces = {}, []
    for cell in numpy.array(cells):
        for axis in range(3):
            out, u, v = numpy.roll(numpy.eye(3, dtype=int), -axis, axis=0)
            for side in (1, -1):
                if tuple(cell + side * out) not in cells:
                    low = cell + max(side, 0) * out
                    faces.append([numbers.setdefault(tuple(corner), len(numbers))
                                  for corner in (low, low + u, low + u + v, low + v)][::side])
    return numpy.array(list(numbers)), faces


def obj(vertices, faces, first=1):
    return "".join(["v {:.17g} {:.17g} {:.17g}\n".format(*map(float, v)) for v in vertices] +
                   ["f " + " ".join(str(i + first) for i in face) + "\n" for face in faces])
