import json, sys
import numpy as np
from sklearn.linear_model._theil_sen import _modified_weiszfeld_step, _spatial_median

options = json.loads(sys.argv[1]) if len(sys.argv) > 1 else {}  # such as {"tol": 1e-12}
for line in sys.stdin:
    case = json.loads(line)
    try:
        points = np.array(case["points"], dtype=float)
        if "x" in case:  # sent with --step
            point = _modified_weiszfeld_step(points, np.array(case["x"], dtype=float))
        else:
            point = _spatial_median(points, **options)[1]
        reply = {"point": point.tolist()}
    except Exception as error:
        reply = {"error": repr(error)}
    print(json.dumps({"id": case["id"], **reply}), flush=True)
