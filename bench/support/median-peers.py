"""Usage: median-peers.py PEER FILE DIMENSION SECONDS. Prints a line for each tolerance: least seconds, then the point."""
import sys
import time
import warnings

import numpy

peer, path, dimension, seconds = sys.argv[1:]
points = numpy.fromfile(path).reshape(-1, int(dimension))
warnings.simplefilter("ignore")

if peer == "hdmedians":
    from hdmedians import geomedian

    def solve(tolerance):
        return numpy.asarray(geomedian(points, axis=0, eps=tolerance))
else:
    from sklearn.linear_model._theil_sen import _spatial_median

    def solve(tolerance):
        return _spatial_median(points, tol=tolerance)[1]


for tolerance in (1e-3, 1e-4, 1e-5, 1e-6, 1e-7):
    times = []
    while len(times) < 2 or sum(times) < float(seconds):
        began = time.perf_counter()
        point = solve(tolerance)
        times.append(time.perf_counter() - began)
    print(min(times), *map(float, point))
